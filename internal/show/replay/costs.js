// Both sides' running costs, on one scale, along the scrubber.

const actLabels = { window: "window", deadline: "deadline", day: "the day" };

function drawCosts(canvas, runs, at) {
  const width = canvas.clientWidth, top = 26, foot = 104;
  if (width < 60) return;
  const pen = blank(canvas, width, foot + 20);
  let low = 0, high = 1;
  for (const run of runs) for (const step of run.steps) [low, high] = [Math.min(low, step.totalCost), Math.max(high, step.totalCost)];
  const x = place => 4 + place / length * (width - 8), y = cost => foot - (cost - low) / (high - low) * (foot - top);
  let left = write(pen, "Cost so far", 0, 13, { bold: true, fill: ink }) + 12;
  line(pen, rule, 1, x(0), y(0), x(length), y(0));
  const mark = roundUp(high / 2.5);
  line(pen, "#1c212612", 1, x(0), y(mark), x(length), y(mark));
  write(pen, minutes(mark), x(0), y(mark) + 14);
  let free = 0;
  for (const act of scene.acts.filter(act => actLabels[act.name])) {
    line(pen, rule, 1, x(act.start), foot - 4, x(act.start), foot + 4);
    if (x(act.start) >= free) free = x(act.start) + write(pen, actLabels[act.name], x(act.start), foot + 17) + 4;
  }
  runs.forEach((run, side) => {
    const stroke = side ? colour.second : colour.first;
    left += write(pen, `${side ? "┅" : "━"} ${run.name}`, left, 13, { fill: stroke, bold: true, room: (width - 120) / 2 }) + 12;
    Object.assign(pen, { strokeStyle: stroke, lineWidth: 2 }).setLineDash(side ? [5, 2] : []);
    pen.beginPath();
    pen.moveTo(x(0), y(0));
    let cost = 0;
    for (const step of run.steps.slice(0, run.done)) {
      if (step.totalCost === cost) continue;
      pen.lineTo(x(step.at), y(cost));
      pen.lineTo(x(step.at), y(cost = step.totalCost));
    }
    pen.lineTo(x(at), y(cost));
    pen.stroke();
    pen.setLineDash([]);
    circle(pen, x(at), y(cost), 3.5, stroke);
  });
}
