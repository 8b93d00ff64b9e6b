// Colours, text and shapes on a canvas.

const root = document.getElementById("replay");
const colour = Object.fromEntries(
  ["idle", "waiting", "placed", "flying", "holding", "passed", "cancelled", "moved", "slot", "first", "second"]
    .map(name => [name, getComputedStyle(root).getPropertyValue("--" + name).trim()]));
const ink = "#1c2126", quiet = "#555e68", rule = "#d5dae0";
const typeface = getComputedStyle(root).fontFamily;

// blank sizes a canvas for the screen, and returns its pen.
function blank(canvas, width, height) {
  const scale = devicePixelRatio, w = Math.round(width * scale), h = Math.round(height * scale);
  if (canvas.width !== w || canvas.height !== h) Object.assign(canvas, { width: w, height: h }).style.height = height + "px";
  const pen = canvas.getContext("2d");
  pen.setTransform(scale, 0, 0, scale, 0, 0);
  pen.clearRect(0, 0, width, height);
  return pen;
}

function write(pen, text, x, y, { align = "left", fill = quiet, bold = false, room = Infinity } = {}) {
  Object.assign(pen, { font: `${bold ? 600 : 400} 13px ${typeface}`, textAlign: align, fillStyle: fill });
  const letters = [...text].slice(0, 120);
  while (letters.length > 1 && pen.measureText(text).width > room) {
    letters.pop();
    text = letters.join("") + "…";
  }
  pen.fillText(text, x, y);
  return pen.measureText(text).width;
}

function line(pen, stroke, width, x0, y0, x1, y1) {
  Object.assign(pen, { strokeStyle: stroke, lineWidth: width });
  pen.beginPath();
  pen.moveTo(x0, y0);
  pen.lineTo(x1, y1);
  pen.stroke();
}

function circle(pen, x, y, radius, fill, stroke, width = 1) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  if (fill) Object.assign(pen, { fillStyle: fill }).fill();
  if (stroke) Object.assign(pen, { strokeStyle: stroke, lineWidth: width }).stroke();
}

function triangle(pen, x, y, radius, fill) {
  pen.beginPath();
  pen.moveTo(x, y - radius);
  pen.lineTo(x + radius, y + radius);
  pen.lineTo(x - radius, y + radius);
  Object.assign(pen, { fillStyle: fill }).fill();
}

// roundUp is the least round step that is no less than x.
function roundUp(x, onClock) {
  const power = 10 ** Math.floor(Math.log10(x));
  return onClock && [1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720, 1440].find(step => step >= x) ||
    [1, 2, 5, 10].map(k => k * power).find(step => step >= x);
}
