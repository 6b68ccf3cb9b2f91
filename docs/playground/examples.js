/** The texts that the playground offers, by title. */
export const EXAMPLES = {
  "Untidy KDL 2": `// Edit this, and watch the results.
server   "example"  port = 8080{
  tls #true;   // comments stay


      timeout (seconds) 30
  root #"C:\\www"#
}
`,
  "KDL 1": `keybinds clear-defaults=true {
    bind "Ctrl q" { Quit; }
    /-bind "Ctrl d" { Detach; }
}
layout_dir r"C:\\layouts"
theme null
`,
  Mistakes: `name "playground"
cwd /srv/app
verbose #True
limit 10 10kb
`,
  Slips: `tags alpha, beta
window width=80 width=120
`,
};
