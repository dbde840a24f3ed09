// The view's frame. It shows the proof or the model of the subject's verdict. Without a verdict, the last one stays
// on screen, dimmed and inert, under a banner that says so.

import type { Subject, ViewCommand } from "../src/view/messages.ts";
import { button, html } from "./dom.ts";
import { listen, send } from "./host.ts";
import { ModelPane } from "./model/pane.ts";
import { ProofPane } from "./proof/pane.ts";
import "./frame.css";

type Pane = ProofPane | ModelPane;

const OFFERS: Partial<Record<Subject["state"], [string, ViewCommand]>> = {
  edited: ["Solve", "solve"],
  idle: ["Solve", "solve"],
  failed: ["Solve again", "solve"],
  solving: ["Cancel", "cancel"],
  unknown: ["Solve with no time limit", "continue"],
};

const badge = html("span", { class: "badge" });
const summary = html("span", { class: "summary" });
const tools = html("span", { class: "tools" });
const banner = html("div", { class: "banner", role: "status" });
const content = html("main");
document.body.append(html("header", {}, badge, summary, tools), html("div", { class: "stage" }, banner, content));

let subject: Subject | undefined;
let pane: Pane | undefined;

function setPane(next: Pane | undefined): void {
  if (next !== pane) {
    pane = next;
    content.replaceChildren(...(next ? [next.element] : []));
    tools.replaceChildren(...(next?.tools ?? []));
  }
}

function setBanner(...children: (Node | string)[]): void {
  banner.replaceChildren(...children);
  banner.hidden = children.length === 0;
}

function setStale(stale: boolean): void {
  document.body.classList.toggle("stale", stale);
  content.inert = stale;
  tools.inert = stale;
}

function showWaiting({ state, title, name }: Subject): void {
  setStale(true);
  badge.className = "badge";
  badge.textContent = pane ? "Out of date" : "No verdict";
  summary.textContent = name;
  const [label, command] = OFFERS[state] ?? [];
  const run = (): void => {
    if (command) {
      send({ kind: "command", name: command });
    }
  };
  // A lens's title ends with what a click on it does, and here that is a button.
  const text = label === undefined ? title : title.replace(new RegExp(`(^| · )${label}$`), "");
  setBanner(html("span", {}, text), ...(label === undefined ? [] : [button(label, label, run)]));
}

async function showVerdict(shown: Subject): Promise<void> {
  const Kind = shown.state === "sat" ? ModelPane : ProofPane;
  const next = pane instanceof Kind ? pane : new Kind();
  const isCurrent = (): boolean => subject === shown;
  if (await next.load(shown.version, isCurrent)) {
    badge.className = `badge ${shown.state}`;
    badge.textContent = shown.state.toUpperCase();
    summary.textContent = shown.title.replace(/(^|: )(UN)?SAT · /, "$1");
    setStale(false);
    setBanner();
    setPane(next);
    if (document.hasFocus() && document.activeElement === document.body) {
      next.focus();
    }
  }
}

function follow(next: Subject): void {
  if (JSON.stringify(next) === JSON.stringify(subject)) {
    return;
  }
  if (next.uri !== subject?.uri) {
    setPane(undefined);
  }
  subject = next;
  if (next.state === "sat" || next.state === "unsat") {
    void showVerdict(next);
  } else {
    showWaiting(next);
  }
}

listen((message) => {
  if (message.kind === "subject") {
    follow(message.subject);
  } else if (pane instanceof ProofPane) {
    pane.select(message.path);
  }
});

window.addEventListener("keydown", (event) => {
  if (pane instanceof ProofPane && !content.inert) {
    pane.press(event);
  }
});

// Any request may fail, and all that the view can do about it is to say why.
window.addEventListener("unhandledrejection", ({ reason }) => {
  setBanner((reason as Error).message);
});
