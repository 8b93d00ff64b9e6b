// Runs the study whenever a control changes, and shows how the run stands. It computes no result.

import { clearFaults, onChange, settings, showControls, showFault } from "./controls.js";
import { showReport } from "./frame.js";

const $ = id => document.getElementById(id);
const pause = 50; // milliseconds for which a dragged slider must rest

let current = new AbortController();

// stand shows the state: waiting, running, done, failed or stopped. Only a finished run has downloads.
function stand(state, words, files) {
  document.body.dataset.state = state;
  document.body.classList.toggle("stale", state !== "done");
  $("status").textContent = $("status").title = words;
  $("progress").hidden = $("stop").hidden = state !== "running";
  $("again").hidden = state !== "stopped";
  for (const link of $("downloads").querySelectorAll("a")) {
    if (files) {
      link.href = files + link.download;
    } else {
      link.removeAttribute("href");
    }
  }
}

async function* linesOf(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = "", chunk; !(chunk = await reader.read()).done;) {
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop();
    yield* lines;
  }
}

// showCommand keeps a line from breaking after a flag's hyphen.
function showCommand(command) {
  const whole = flag => Object.assign(document.createElement("span"), { textContent: flag });
  $("command").replaceChildren(...command.split(/(?<= )(-[a-z-]+)/).map((part, i) => i % 2 ? whole(part) : part));
}

function fail(message, setting) {
  showFault(message, setting);
  stand("failed", "Not run");
}

async function finish({ files, notes = [] }, signal, began) {
  await showReport(files + "report.html", signal);
  if (!signal.aborted) {
    $("notes").replaceChildren(...notes.map(note => Object.assign(document.createElement("li"), { textContent: note })));
    stand("done", `Ran in ${((performance.now() - began) / 1000).toFixed(2)} s`, files);
  }
}

async function follow(signal) {
  const began = performance.now();
  const response = await fetch("/run", { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(settings()), signal });
  if (!response.ok) {
    return fail(await response.text());
  }
  for await (const line of linesOf(response)) {
    signal.throwIfAborted();
    const update = JSON.parse(line);
    if (update.command) {
      showCommand(update.command);
    } else if (update.controls) {
      clearFaults();
      showControls(update.controls);
    } else if (update.fault) {
      return fail(update.fault.message, update.fault.setting);
    } else if (update.files) {
      return finish(update, signal, began);
    } else if (update.replaced) {
      return stand("stopped", "Another tab took over");
    } else {
      $("progress").value = update.progress;
      stand("running", `Running: ${Math.floor(100 * update.progress)}%`);
    }
  }
  throw new Error("the answer was cut short");
}

// rerun cancels the run in progress: desim stops one whose request is closed.
function rerun() {
  current.abort();
  const { signal } = current = new AbortController();
  stand("waiting", "Running…");
  setTimeout(() => follow(signal).catch(() => {
    if (!signal.aborted) {
      stand("stopped", "No answer");
      clearFaults();
      $("fault").textContent = "desim does not answer. Start it again at this address, and press Run.";
      $("fault").scrollIntoView({ block: "nearest" });
    }
  }), pause);
}

$("again").onclick = rerun;
$("stop").onclick = () => {
  current.abort();
  stand("stopped", "Stopped");
};
$("copy").onclick = async () => {
  getSelection().selectAllChildren($("command")); // ready for Ctrl-C, should the browser refuse
  await navigator.clipboard?.writeText($("command").textContent).catch(() => {});
};
onChange(rerun);
rerun();
