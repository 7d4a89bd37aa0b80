// Draws each plot with uPlot. Lines differ in their dashes as well as in colour.
(() => {
  "use strict";
  const HEIGHT = 190;
  const PRINTED_WIDTH = 660;
  const STYLES = [{stroke: "#0b5c9c"}, {stroke: "#c77700", dash: [8, 4]}, {stroke: "#8c3a86", dash: [2, 4]}];
  const AXIS = {stroke: "#45515d", grid: {stroke: "#e6eaee", width: 1}};
  const WHOLE_STEPS = [...Array(15).keys()].flatMap((power) => [1, 2, 5].map((step) => step * 10 ** power));

  function markEvents(plot, times) {
    const {ctx, bbox} = plot;
    ctx.save();
    Object.assign(ctx, {strokeStyle: "#8793a0", lineWidth: devicePixelRatio});
    ctx.setLineDash([3, 3]);
    ctx.beginPath();
    for (const time of times.filter((each) => each >= plot.scales.x.min && each <= plot.scales.x.max)) {
      const x = Math.round(plot.valToPos(time, "x", true)) + 0.5;
      ctx.moveTo(x, bbox.top);
      ctx.lineTo(x, bbox.top + bbox.height);
    }
    ctx.stroke();
    ctx.restore();
  }

  for (const figure of document.querySelectorAll(".plot")) {
    const {unit, times, events, names, lines} = JSON.parse(figure.querySelector("script").textContent);
    const holder = figure.querySelector("div");
    const paths = uPlot.paths.stepped({align: 1});
    const options = {
      width: holder.clientWidth,
      height: HEIGHT,
      scales: {x: {time: false}, y: {range: (_, least, most) => [0, Math.max(1, most ?? 0) * 1.08]}},
      axes: [{...AXIS, label: `Time in ${unit}`, labelFont: "12px sans-serif", size: 30, labelSize: 16}, {...AXIS, incrs: WHOLE_STEPS, size: 62}],
      series: [
        {value: (_, time) => (time === null ? "" : `At ${+time.toFixed(2)} ${unit}`)},
        ...names.map((label, i) => ({label, paths, width: 2, points: {show: false}, value: (_, y) => y ?? "", ...STYLES[i % 3]})),
      ],
      legend: {markers: {dash: (_, i) => ["solid", "dashed", "dotted"][(i - 1) % 3]}},
      cursor: {y: false, sync: {key: figure.closest("section").id}},
      hooks: {drawAxes: [(plot) => markEvents(plot, events)]},
    };
    const plot = new uPlot(options, [times, ...lines], holder);
    const resize = (width) => plot.setSize({width, height: HEIGHT});
    for (const event of ["resize", "afterprint"]) window.addEventListener(event, () => resize(holder.clientWidth));
    window.addEventListener("beforeprint", () => resize(PRINTED_WIDTH));
  }
})();
