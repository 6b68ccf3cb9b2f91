/** What the playground offers, by title: a text, and its schema if it has one. It opens on the first. */
export const EXAMPLES = {
  "Untidy KDL 2": {
    text: `// Edit this, and watch the results.
server   "example"  port = 8080{
  tls #true;   // comments stay


      timeout (seconds) 30
  root #"C:\\www"#
  route "/"      to=home   // so do columns
  route "/docs"  to=manual
}
`,
  },
  "KDL 1": {
    text: `keybinds clear-defaults=true {
    bind "Ctrl q" { Quit; }
    /-bind "Ctrl d" { Detach; }
}
layout_dir r"C:\\layouts"
theme null
`,
  },
  Mistakes: {
    text: `name "playground"
cwd /srv/app
verbose #True
limit 10 10kb
`,
  },
  Slips: {
    text: `tags alpha, beta
window width=80 width=120
`,
  },
  "A niri config": {
    schema: "niri",
    text: `// Hover over a name to read about it.
// Ctrl-Space lists what may come next.
input {
    touchpad {
        tap
        natural-scrol
        accel-profile "falt"
    }
}

layout {
    gaps 16
    center-focused-column "never"
}

binds {
    Mod+T       { spawn "alacritty"; }
    Mod+Q       { close-window; }
    Mod+Shift+E { quit; }
}
`,
  },
  "A zellij layout": {
    schema: "zellij-layout",
    text: `layout {
    tab name="code" focus=true {
        pane split_direction="vertical" {
            pane command="nvim" size="70%"
            pane cwd="src"
        }
    }
}
`,
  },
  "Own schema": {
    schema: "own",
    text: `// The rules are in the Schema tab.
server "example" port=80800 {
    log verbose
}
`,
    ownSchema: `document {
    node server description="A site to serve." {
        min 1
        value description="The site's name." { min 1; max 1; type string; }
        prop port description="The port to listen on." {
            type integer
            ">=" 1
            "<=" 65535
        }
        children {
            node log description="How much to log." {
                max 1
                value { min 1; max 1; enum debug info warn; }
            }
        }
    }
}
`,
  },
};
