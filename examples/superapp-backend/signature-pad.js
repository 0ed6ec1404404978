// A host component. The program learns that there is a signature, and never sees it.
export function insertSignaturePad({ parent, width, height, params, emit }) {
  const canvas = Object.assign(document.createElement('canvas'), {
    role: 'img',
    ariaLabel: 'Signature pad',
  });
  const context = canvas.getContext('2d');
  let strokes = [];
  let ink = params.ink;

  function draw() {
    const scale = devicePixelRatio;

    context.setTransform(scale, 0, 0, scale, 0, 0);
    context.clearRect(0, 0, canvas.width, canvas.height);
    Object.assign(context, { strokeStyle: ink, lineWidth: 3, lineCap: 'round', lineJoin: 'round' });
    context.beginPath();

    for (const stroke of strokes) {
      context.moveTo(...stroke[0]);
      for (const point of stroke) context.lineTo(...point);
    }

    context.stroke();
  }

  function resize(size) {
    canvas.width = size.width * devicePixelRatio;
    canvas.height = size.height * devicePixelRatio;
    draw();
  }

  canvas.onpointerdown = ({ pointerId, offsetX, offsetY }) => {
    canvas.setPointerCapture(pointerId);
    strokes.push([[offsetX, offsetY]]);
  };

  canvas.onpointermove = ({ pointerId, offsetX, offsetY }) => {
    if (!canvas.hasPointerCapture(pointerId)) return;

    strokes.at(-1)?.push([offsetX, offsetY]);
    draw();
  };

  canvas.onpointerup = () => emit({ strokes: strokes.length });
  canvas.style.cssText =
    'display:block;width:100%;height:100%;border-radius:12px;background:#fffbe9;touch-action:none';
  parent.append(canvas);
  resize({ width, height });

  return {
    update(change) {
      ink = change.params.ink;
      resize(change);
    },

    operate({ action }) {
      if (action === 'clear') {
        strokes = [];
        draw();
        return {};
      }

      if (action !== 'confirm') throw new Error(`there is no action ${action}`);
      if (strokes.length === 0) throw new Error('the pad is empty');

      // A real superapp would file the signature under this reference.
      return { reference: `SAMPLE-${crypto.randomUUID().slice(0, 8).toUpperCase()}` };
    },

    remove() {
      strokes = [];
    },
  };
}
