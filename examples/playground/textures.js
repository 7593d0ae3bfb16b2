import {
  Color,
  DataTexture,
  EquirectangularReflectionMapping,
  LinearFilter,
  LinearMipmapLinearFilter,
  RepeatWrapping,
  SRGBColorSpace,
} from 'three';

const SIZE = 128;
/** Yarns that wind each way round a rope. */
const YARNS = 8;

/** A tile from a function of u and v, in [0, 1), to a linear colour. */
function tile(colorAt) {
  const data = new Uint8Array(4 * SIZE * SIZE);
  for (let i = 0; i < SIZE * SIZE; i++) {
    const color = colorAt(((i % SIZE) + 0.5) / SIZE, (Math.floor(i / SIZE) + 0.5) / SIZE).getHex();
    data.set([color >> 16, (color >> 8) & 255, color & 255, 255], 4 * i);
  }
  return Object.assign(new DataTexture(data, SIZE, SIZE), {
    colorSpace: SRGBColorSpace,
    wrapS: RepeatWrapping,
    wrapT: RepeatWrapping,
    magFilter: LinearFilter,
    minFilter: LinearMipmapLinearFilter,
    generateMipmaps: true,
    anisotropy: 4,
    needsUpdate: true,
  });
}

/** A braided sheath with a tracer. The two sets of yarns go over and under each other like a chessboard's squares. */
export function braid(color, tracer) {
  const crown = (x) => Math.abs(Math.sin(Math.PI * x));
  const texture = tile((u, v) => {
    const [left, right] = [YARNS * (u + v), YARNS * (u - v + 1)];
    const [top, beneath] = (Math.floor(left) + Math.floor(right)) & 1 ? [left, right] : [right, left];
    const relief = 0.3 + 0.7 * crown(top) ** 0.6 * crown(beneath) ** 0.3 - 0.12 * crown(3 * top);
    return new Color(Math.floor(top) % YARNS === 0 ? tracer : color).multiplyScalar(relief);
  });
  texture.repeat.x = 0.65;
  return texture;
}

export function grid(cells) {
  const texture = tile((u, v) => new Color().setScalar(Math.min(u, v) < 2 / SIZE ? 1 : 0.7));
  texture.repeat.setScalar(cells);
  return texture;
}

/** Boards of some width, in four shades, with a grain. */
export function planks(color, width) {
  const texture = tile((u, v) => {
    const board = Math.floor(4 * v);
    const grain = 0.05 * Math.sin(150 * v + 1.5 * Math.sin(2 * Math.PI * u + 2 * board));
    return new Color(color).multiplyScalar((4 * v) % 1 < 0.06 ? 0.3 : 0.85 + 0.12 * Math.sin(2.2 * board) + grain);
  });
  texture.repeat.setScalar(1 / (4 * width));
  return texture;
}

/** What shiny things reflect: a dark floor, and a ring of soft lamps under a grey ceiling. */
export function studio() {
  const texture = tile((u, v) => {
    const lamps = Math.exp(-(((v - 0.66) / 0.12) ** 2)) * Math.sin(3 * Math.PI * u) ** 2;
    return new Color().setScalar(0.04 + 0.3 * v * v + 0.8 * lamps);
  });
  texture.mapping = EquirectangularReflectionMapping;
  return texture;
}
