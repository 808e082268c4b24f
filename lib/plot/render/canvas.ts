// As much of a canvas as plotly needs to paint a heatmap.
import type * as PngJs from 'pngjs';
import { loadPackage } from './load.js';

class Context {
  fillStyle = 'rgb(0,0,0)';
  private pixels?: PngJs.PNG;

  constructor(private readonly canvas: HTMLCanvasElement) {}

  private get image(): PngJs.PNG {
    const { width, height } = this.canvas;
    return (this.pixels ??= new (loadPackage<typeof PngJs>('pngjs').PNG)({ width, height }));
  }

  fillRect(x: number, y: number, width: number, height: number): void {
    const [red, green, blue, alpha = 1] = (this.fillStyle.match(/[\d.]+/g) ?? []).map(Number);
    const pixel = Buffer.from([red, green, blue, alpha * 255]);
    const { image } = this;
    const [left, right] = [Math.max(0, Math.min(x, x + width)), Math.min(image.width, Math.max(x, x + width))];
    const [top, bottom] = [Math.max(0, Math.min(y, y + height)), Math.min(image.height, Math.max(y, y + height))];
    for (let row = top; row < bottom && left < right; row++) {
      image.data.fill(pixel, 4 * (row * image.width + left), 4 * (row * image.width + right));
    }
  }

  createImageData(width: number, height: number): object {
    return { width, height, data: new Uint8ClampedArray(4 * width * height) };
  }

  putImageData({ data }: ImageData): void {
    this.image.data.set(data);
  }

  toDataURL(): string {
    const png = loadPackage<typeof PngJs>('pngjs').PNG.sync.write(this.image, { filterType: 2, deflateStrategy: 0 });
    return `data:image/png;base64,${png.toString('base64')}`;
  }
}

const contexts = new WeakMap<HTMLCanvasElement, Context>();

function contextOf(canvas: HTMLCanvasElement): Context {
  const context = contexts.get(canvas) ?? new Context(canvas);
  contexts.set(canvas, context);
  return context;
}

/** The drawing methods of a canvas element. */
export const canvasMethods: ThisType<HTMLCanvasElement> & object = {
  getContext(kind: string) {
    return kind === '2d' ? contextOf(this) : null;
  },
  toDataURL() {
    return contextOf(this).toDataURL();
  },
};
