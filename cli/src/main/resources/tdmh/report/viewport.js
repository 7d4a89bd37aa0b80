// Zooms and moves an SVG by its viewBox, with buttons, dragging and keys.
class Viewport {
  static STEP = 1.5;
  static NARROWEST = 200;
  static DRAG_PIXELS = 4;

  constructor(svg) {
    this.svg = svg;
    const {width, height} = svg.viewBox.baseVal;
    this.whole = {x: 0, y: 0, width, height};
    this.view = this.whole;
    let travelled = 0;
    svg.addEventListener("pointerdown", () => (travelled = 0));
    svg.addEventListener("pointermove", (event) => {
      if (event.buttons !== 1 || this.view === this.whole) return;
      travelled += Math.hypot(event.movementX, event.movementY);
      this.move(-event.movementX, -event.movementY);
    });
    // The end of a drag is not a choice.
    svg.addEventListener("click", (event) => travelled > Viewport.DRAG_PIXELS && event.stopPropagation());
    svg.parentNode.addEventListener("keydown", (event) => {
      const step = {ArrowLeft: [-60, 0], ArrowRight: [60, 0], ArrowUp: [0, -60], ArrowDown: [0, 60]}[event.key];
      if (!step || this.view === this.whole) return;
      event.preventDefault();
      this.move(...step);
    });
  }

  show(view) {
    this.view = view;
    this.svg.setAttribute("viewBox", `${view.x} ${view.y} ${view.width} ${view.height}`);
    this.svg.classList.toggle("zoomed", view !== this.whole);
  }

  fit() {
    this.show(this.whole);
  }

  /** The screen pixels for each pixel of the drawing in a view. */
  scaleOf(view) {
    const frame = this.svg.getBoundingClientRect();
    return Math.min(frame.width / view.width, frame.height / view.height);
  }

  /** Shows a point in the middle at a scale, or else everything if that is no smaller. */
  centre(x, y, scale) {
    const frame = this.svg.getBoundingClientRect();
    const [width, height] = [frame.width / scale, frame.height / scale];
    if (scale <= 1.01 * this.scaleOf(this.whole)) this.fit();
    else this.show({x: x - width / 2, y: y - height / 2, width, height});
  }

  zoom(steps) {
    const {x, y, width, height} = this.view;
    if (steps > 0 && width < Viewport.NARROWEST) return;
    this.centre(x + width / 2, y + height / 2, this.scaleOf(this.view) * Viewport.STEP ** steps);
  }

  move(right, down) {
    const scale = this.scaleOf(this.view);
    this.show({...this.view, x: this.view.x + right / scale, y: this.view.y + down / scale});
  }

  /** Closes in on some points, unless the whole drawing is legible as it is. */
  frame(points) {
    const legible = 0.65;
    if (points.length === 0 || this.scaleOf(this.whole) >= legible) return this.fit();
    const [xs, ys] = [points.map((point) => point.x), points.map((point) => point.y)];
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const scale = this.scaleOf({width: right - left + 120, height: bottom - top + 120});
    this.centre((left + right) / 2, (top + bottom) / 2, Math.min(0.9, scale));
  }
}
