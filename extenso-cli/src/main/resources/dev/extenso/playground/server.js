// Requests to the server. A reply is a stream of events, a JSON object a line, which ends in "end".

export const MOST_BYTES = 8 << 20;
export const TOO_LARGE = "The program and its data are larger than 8 MB.";

function post(name, request, options) {
  const body = new Blob([JSON.stringify(request)], { type: "application/json" });
  if (body.size > MOST_BYTES) return Promise.resolve(new Response(TOO_LARGE, { status: 413 }));
  return fetch(`api/${name}`, { method: "POST", body, ...options });
}

/** Passes each event to `hear`, and gives the last. Whatever goes wrong is an end that failed. */
export async function stream(name, request, hear, signal) {
  try {
    const reply = await post(name, request, { signal });
    if (!reply.ok) return { state: "failed", text: await reply.text() };
    const reader = reply.body.pipeThrough(new TextDecoderStream()).getReader();
    let end;
    let rest = "";
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      const lines = (rest + piece.value).split("\n");
      rest = lines.pop();
      for (const event of lines.filter(Boolean).map((line) => JSON.parse(line))) {
        if (event.event === "end") end = event;
        else if (!signal?.aborted) hear(event);
      }
    }
    if (end) return end;
  } catch (error) {
    if (error.name === "AbortError") return { state: "stopped", text: "" };
    if (!(error instanceof TypeError)) throw error;
  }
  return { state: "failed", text: "The server does not answer. Is extenso serve still running?" };
}

/** The one event of a reply, or `{failure}`. */
export async function ask(name, request, signal) {
  let found;
  const end = await stream(name, request, (event) => (found = event), signal);
  return found ?? { failure: end.text };
}

/** Sends a request that has no reply, even if the page is closing. */
export function tell(name, request) {
  post(name, request, { keepalive: true }).catch(() => {});
}
