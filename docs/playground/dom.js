// The page's small parts: elements, tabs, notices and the clipboard.

/** The element with an id. */
export const byId = (id) => document.getElementById(id);

/** A new element. A string among its children stays text. */
export function element(tag, properties, ...children) {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

/** Sets an element's text. A screen reader speaks every change, so the same text is left alone. */
export function setText(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

/** Makes a tab list work by pointer and by arrow keys. Gives a function that shows a panel by its id. */
export function tabs(listId, onShow) {
  const all = [...byId(listId).children];
  const panelOf = (tab) => tab.getAttribute("aria-controls");
  const show = (id) => {
    for (const tab of all) {
      const chosen = panelOf(tab) === id;
      tab.setAttribute("aria-selected", chosen);
      tab.tabIndex = chosen ? 0 : -1;
      byId(panelOf(tab)).hidden = !chosen;
    }
    onShow(id);
  };
  all.forEach((tab, index) => {
    tab.tabIndex = index === 0 ? 0 : -1;
    tab.addEventListener("click", () => show(panelOf(tab)));
    tab.addEventListener("keydown", (event) => {
      const to = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
      if (to === undefined || event.altKey || event.metaKey) return;
      event.preventDefault();
      const next = all.at(to % all.length);
      next.focus();
      next.click();
    });
  });
  return show;
}

const NOTICE_MS = 4000;
const NOTICE_WITH_UNDO_MS = 10_000;
let noticeTimer;

/** Removes the notice, if there is one. */
export function dismissNotice() {
  byId("notice").replaceChildren();
}

/** Shows a message for a while, with an Undo button if `undo` is given. */
export function notify(message, undo) {
  byId("notice").replaceChildren(element("span", {}, message));
  if (undo) {
    const onclick = () => {
      dismissNotice();
      undo();
    };
    byId("notice").append(element("button", { onclick }, "Undo"));
  }
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(dismissNotice, undo ? NOTICE_WITH_UNDO_MS : NOTICE_MS);
}

/** Copies a text, and says `done`; or, if the browser refuses, what to do `instead`. */
export async function copy(text, done, instead) {
  try {
    await navigator.clipboard.writeText(text);
    notify(done);
  } catch {
    notify(`The browser did not allow copying. ${instead}`);
  }
}
