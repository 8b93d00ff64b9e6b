// The report, in a frame. A new one loads unseen, and takes the reader's place from the old one.

const holder = document.getElementById("report");

// placeIn is the section at the top of the view. Going by it keeps a figure still when the text above grows.
function placeIn(view) {
  const sections = [...view.document.querySelectorAll("section[id]")];
  const section = sections.findLast(s => s.getBoundingClientRect().top <= view.innerHeight / 2);
  return { y: view.scrollY, id: section?.id, top: section?.getBoundingClientRect().top };
}

function goTo(view, place) {
  const section = place.y > 0 && place.id && view.document.getElementById(place.id);
  view.scrollTo(0, section ? view.scrollY + section.getBoundingClientRect().top - place.top : place.y);
}

// showReport resolves once the report is on show, or the signal has said that it is not wanted.
export async function showReport(address, signal) {
  const frame = Object.assign(document.createElement("iframe"), { title: "The report", className: "loading", src: address });
  await new Promise(resolve => {
    frame.addEventListener("load", resolve);
    signal.addEventListener("abort", resolve);
    holder.append(frame);
  });
  if (signal.aborted) {
    return frame.remove();
  }
  const old = holder.querySelector("iframe:not(.loading)");
  if (old?.contentDocument && frame.contentDocument) {
    goTo(frame.contentWindow, placeIn(old.contentWindow));
  }
  frame.className = "";
  old?.remove();
}
