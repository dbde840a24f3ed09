// The view's side of the conversation with the extension.

import type { Answer, Params } from "../src/protocol.ts";
import type { FromView, ToView, ViewRequest } from "../src/view/messages.ts";

declare function acquireVsCodeApi(): { postMessage(message: FromView): void };

const api = acquireVsCodeApi();
const waiting = new Map<number, PromiseWithResolvers<unknown>>();
let requests = 0;

export function send(message: FromView): void {
  api.postMessage(message);
}

export function request<Name extends ViewRequest>(name: Name, params: Params<Name>): Promise<Answer<Name>> {
  const id = ++requests;
  const answer = Promise.withResolvers<unknown>();
  waiting.set(id, answer);
  send({ kind: "request", id, name, params });
  return answer.promise as Promise<Answer<Name>>;
}

export function listen(receive: (message: Exclude<ToView, { kind: "answer" }>) => void): void {
  window.addEventListener("message", ({ data, origin }: MessageEvent<ToView>) => {
    if (origin !== window.origin) {
      return;
    }
    if (data.kind !== "answer") {
      receive(data);
      return;
    }
    const answer = waiting.get(data.id);
    waiting.delete(data.id);
    if (data.error === undefined) {
      answer?.resolve(data.answer);
    } else {
      answer?.reject(new Error(data.error));
    }
  });
  send({ kind: "ready" });
}
