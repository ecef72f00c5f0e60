// A chart's text was wrapped and placed for its own width, so on a narrower page the whole chart is scaled down.
// biome-ignore lint/correctness/noUnusedVariables: the book's pages call it.
function drawChart(frame, figure) {
  const { width, height } = figure.layout;
  const chart = frame.appendChild(document.createElement("div"));
  frame.style.cssText = `max-width:${width}px;aspect-ratio:${width}/${height}`;
  chart.style.cssText = `position:absolute;width:${width}px;transform-origin:0 0`;
  new ResizeObserver(() => {
    chart.style.transform = `scale(${frame.clientWidth / width})`;
  }).observe(frame);
  // With no drag mode, a finger on the chart scrolls the page.
  Plotly.newPlot(chart, {
    ...figure,
    layout: { ...figure.layout, dragmode: false },
    config: { ...figure.config, displayModeBar: false },
  });
}
