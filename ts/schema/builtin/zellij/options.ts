import type { NodeRule } from "../../model.js";
import { BOOLEAN, choice, described, integer, PATH, STRING, type ValueSpec } from "../kinds.js";
import { setting, settings } from "../rules.js";
import { capitalOrLower, frameStyle, mode, wrapping } from "./values.js";

/** The themes that come with zellij. */
const THEMES = `default ansi ao atelier-sulphurpool ayu-dark ayu-light ayu-mirage blade-runner
catppuccin-frappe catppuccin-latte catppuccin-macchiato catppuccin-mocha cyber-noir dayfox dracula
everforest-dark everforest-light flexoki-dark gruber-darker gruvbox-dark gruvbox-light
iceberg-dark iceberg-light kanagawa lucario menace molokai-dark night-owl nightfox nord
one-half-dark onedark pencil-light retro-wave solarized-dark solarized-light terafox tokyo-night
tokyo-night-dark tokyo-night-light tokyo-night-storm vesper`;

/** The name or file of a layout. */
export function layoutName(): ValueSpec {
  return {
    ...PATH,
    examples: ["default", "compact", "classic", "strider", "welcome", "disable-status-bar"],
  };
}

/** The top-level options, which each take one value. */
export function options(): NodeRule[] {
  const theme = { ...STRING, refersTo: "theme", examples: THEMES.split(/\s/) };
  const onByDefault = { ...BOOLEAN, default: true };
  const offByDefault = { ...BOOLEAN, default: false };
  return [
    ...settings(theme, {
      theme: "The name of the colour theme.",
      theme_dark: "The theme for when the terminal is dark. It needs `theme_light` too.",
      theme_light: "The theme for when the terminal is light. It needs `theme_dark` too.",
    }),
    setting("default_layout", "The name or file of the layout to start with.", layoutName()),
    ...settings(STRING, {
      session_name: "The name of the session to start.",
      copy_command: "A command that is piped what is copied, in place of OSC 52.",
      word_separators:
        "The characters, beside white space, at which a double click's selection ends.",
      post_command_discovery_hook:
        "A command that rewrites each pane's command before a session is saved.",
    }),
    ...settings(PATH, {
      default_shell: "The program that new panes run.",
      default_cwd: "The folder that new panes start in.",
      layout_dir: "The folder of layouts.",
      theme_dir: "The folder of themes.",
      scrollback_editor: "The editor for a pane's scrollback.",
      web_server_cert: "The web server's TLS certificate.",
      web_server_key: "The web server's TLS key.",
    }),
    ...settings(onByDefault, {
      pane_frames: "Whether panes have frames.",
      auto_layout: "Whether new panes are placed by the swap layouts.",
      mouse_mode: "Whether zellij handles the mouse.",
      advanced_mouse_actions: "Whether the mouse can group panes, and has hover effects.",
      mouse_scroll_resize: "Whether Ctrl and the wheel resize a pane.",
      mouse_hover_effects: "Whether a pane's frame lights up under the pointer.",
      mouse_hover_tips: "Whether tips show under the pointer.",
      copy_on_select: "Whether selecting text copies it.",
      osc133_command_selection: "Whether a triple click selects a whole command with its output.",
      session_serialization: "Whether sessions are saved, so that they can be revived.",
      styled_underlines: "Whether underlines may be curly or coloured.",
      stacked_resize: "Whether panes form a stack when one grows past the others.",
      show_startup_tips: "Whether a tip shows at the start.",
      show_release_notes: "Whether a new version shows its notes once.",
      visual_bell: "Whether a bell flashes its pane and tab.",
    }),
    ...settings(offByDefault, {
      simplified_ui: "Whether plugins avoid the glyphs that need a special font.",
      mirror_session: "Whether all users of a session share one focus.",
      attach_to_session: "Whether to join `session_name` if it runs already.",
      serialize_pane_viewport: "Whether what panes show is saved with the session.",
      disable_session_metadata: "Whether to write no facts about the session to disk.",
      focus_follows_mouse: "Whether pointing at a pane focuses it.",
      mouse_click_through: "Whether the click that focuses a pane reaches its program too.",
      web_server: "Whether the web server starts with a session.",
      enforce_https_for_localhost: "Whether the web server needs TLS even on this machine.",
    }),
    ...settings(BOOLEAN, {
      osc8_hyperlinks: "Whether hyperlinks are passed to the terminal.",
      stacked_pane_list: "Whether a stack shows its panes as a list.",
      support_kitty_keyboard_protocol:
        "Whether to use Kitty's keyboard protocol where the terminal has it.",
      support_kitty_graphics_protocol:
        "Whether to use Kitty's image protocol where the terminal has it.",
      dangerously_enable_paste_buffer_read: "Whether programs in panes may read the clipboard.",
    }),
    ...settings(wrapping(), {
      scroll_buffer_size: "How many lines of scrollback a pane keeps.",
      scrollback_lines_to_serialize: "How many of them are saved with the session. 0 saves all.",
      serialization_interval: "The seconds between two saves of a session.",
    }),
    setting(
      "client_async_worker_tasks",
      "The workers for each web client. 0 gives one for each core.",
      integer(0),
    ),
    setting("default_mode", "The input mode to start in.", mode(), "Normal"),
    setting("pane_frame_style", "How panes are framed.", frameStyle()),
    setting(
      "on_force_close",
      "What happens when the terminal is closed.",
      described({ detach: "The session goes on.", quit: "The session ends." }),
      "detach",
    ),
    setting(
      "copy_clipboard",
      "Where OSC 52 copies to.",
      capitalOrLower(choice("system", "primary")),
      "system",
    ),
    setting(
      "nested_session_handling",
      "What to do when zellij starts inside a pane.",
      capitalOrLower(choice("ask", "fullscreen", "descend", "never")),
    ),
    setting(
      "host_notification_protocol",
      "How notifications reach the terminal.",
      capitalOrLower(choice("auto", "osc9", "osc99", "bell", "off")),
    ),
    setting(
      "web_sharing",
      "Whether new sessions can be opened in a browser.",
      capitalOrLower(described({ on: "Yes.", off: "Only those that opt in.", disabled: "Never." })),
      "off",
    ),
    setting("web_server_ip", "The address that the web server listens on.", {
      ...STRING,
      formats: ["ipv4", "ipv6"],
    }),
    setting("web_server_port", "The port that the web server listens on.", wrapping(65_535)),
  ];
}
