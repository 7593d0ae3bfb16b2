import { BufferAttribute, BufferGeometry, CanvasTexture, Color, Points, PointsMaterial, Vector3 } from 'three';

const MOST = 2000;
/** Contacts lie between things, so each dot is drawn this share of the way to the eye. */
const LIFT = 0.06;
const STICKING = new Color(0x4fe3b0);
const SLIDING = new Color(0xffd84d);

function dot() {
  const pen = new OffscreenCanvas(32, 32).getContext('2d');
  Object.assign(pen, { fillStyle: '#fff', strokeStyle: '#111', lineWidth: 6 });
  pen.arc(16, 16, 12, 0, 2 * Math.PI);
  pen.fill();
  pen.stroke();
  return new CanvasTexture(pen.canvas);
}

/** A dot at the centre of each contact. */
export class Markers {
  points = new Points(
    new BufferGeometry()
      .setAttribute('position', new BufferAttribute(new Float32Array(3 * MOST), 3))
      .setAttribute('color', new BufferAttribute(new Float32Array(3 * MOST), 3)),
    new PointsMaterial({
      map: dot(),
      size: 11,
      sizeAttenuation: false,
      vertexColors: true,
      transparent: true,
      depthWrite: false,
      toneMapped: false,
      fog: false,
    }),
  );

  constructor() {
    this.points.frustumCulled = false;
    this.points.renderOrder = 1;
  }

  show(contacts, eye) {
    const place = new Vector3();
    const { geometry } = this.points;
    const { position, color } = geometry.attributes;
    const shown = contacts.slice(0, MOST);
    for (const [i, contact] of shown.entries()) {
      place
        .fromArray(contact.position)
        .lerp(eye, LIFT)
        .toArray(position.array, 3 * i);
      (contact.sliding ? SLIDING : STICKING).toArray(color.array, 3 * i);
    }
    position.needsUpdate = true;
    color.needsUpdate = true;
    geometry.setDrawRange(0, shown.length);
  }
}
