// How many of a canvas's pixels are painted, their moments about its middle (y up), and their red
// and blue. The simulated part fills its canvas, so there only the cut counts, which is bluish.
(id) => {
  const canvas = document.getElementById(id);
  const { width, height } = canvas;
  const copy = new OffscreenCanvas(width, height).getContext("2d");
  copy.drawImage(canvas, 0, 0);
  const { data } = copy.getImageData(0, 0, width, height);
  const sums = [0, 0, 0, 0, 0];
  for (let pixel = 0; pixel < width * height; pixel++) {
    const [red, blue] = [data[4 * pixel], data[4 * pixel + 2]];
    const isUncut = ["floor", "solid", "plan"].includes(id) && blue < red;
    const cover = isUncut ? 0 : data[4 * pixel + 3] / 255;
    sums[0] += cover;
    sums[1] += cover * ((pixel % width) + 0.5 - width / 2);
    sums[2] += cover * (height / 2 - Math.floor(pixel / width) - 0.5);
    sums[3] += cover * red;
    sums[4] += cover * blue;
  }
  return sums;
}
