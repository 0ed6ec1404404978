import { asFields, asText, type Callback, type Fields } from '@/runtime/shared/values';
import { attempt, reportError } from '../report';
import { contextOf, loadBitmap } from './canvas-node';

export type Action = [name: string, args: unknown[]];

export interface Surface {
  canvas: OffscreenCanvas;
  /** Canvas pixels to one of the page's. */
  scale: number;
}

const methods = `save restore beginPath closePath moveTo lineTo arc arcTo rect quadraticCurveTo
  bezierCurveTo fill stroke clip fillRect strokeRect clearRect fillText strokeText drawImage scale
  rotate translate transform setTransform setLineDash`.split(/\s+/);

const properties =
  `fillStyle strokeStyle lineWidth lineCap lineJoin miterLimit lineDashOffset globalAlpha
  globalCompositeOperation textAlign textBaseline font shadowOffsetX shadowOffsetY shadowBlur
  shadowColor`.split(/\s+/);

/** The older kind of context, which records what it is told and draws it on `draw`. */
export function createRecordingContext(
  paint: (actions: Action[], keep: boolean) => Promise<void>,
): Fields {
  const ruler = contextOf(new OffscreenCanvas(1, 1));
  const values: Fields = { font: ruler.font };
  let actions: Action[] = [];

  const take = () => {
    const taken = actions;

    // The font outlasts a `draw`, as `measureText` shows.
    actions = [['font', [values.font]]];

    return taken;
  };

  const context: Fields = {
    getActions: take,
    clearActions: () => void take(),
    measureText: (text: unknown) =>
      Object.assign(ruler, { font: values.font }).measureText(asText(text)),
    createLinearGradient: ruler.createLinearGradient.bind(ruler),
    createRadialGradient: ruler.createRadialGradient.bind(ruler),
    createCircularGradient: (x: number, y: number, radius: number) =>
      ruler.createRadialGradient(x, y, 0, x, y, radius),
    createPattern: (source: unknown, repetition: unknown) => ({ source, repetition }),

    setFontSize(size: unknown) {
      context.font = asText(values.font).replace(/[\d.]+px/, `${size}px`);
    },

    setShadow(
      shadowOffsetX: unknown,
      shadowOffsetY: unknown,
      shadowBlur: unknown,
      shadowColor: unknown,
    ) {
      Object.assign(context, { shadowOffsetX, shadowOffsetY, shadowBlur, shadowColor });
    },

    draw(keep?: unknown, callback?: unknown) {
      paint(take(), keep === true).then(
        () => attempt(callback, context, { errMsg: 'drawCanvas:ok' }),
        (error) => attempt(callback, context, { errMsg: `drawCanvas:fail ${error.message}` }),
      );
    },
  };

  for (const name of methods)
    context[name] = (...args: unknown[]) => void actions.push([name, args]);

  for (const name of properties) {
    const set = (value: unknown) => {
      values[name] = value;
      actions.push([name, [value]]);
    };

    Object.defineProperty(context, name, { get: () => values[name], set, configurable: true });
    context[`set${name[0]?.toUpperCase()}${name.slice(1)}`] = set;
  }

  return context;
}

export async function replay(
  { canvas, scale }: Surface,
  actions: Action[],
  keep: boolean,
): Promise<void> {
  const sourceOf = ([name, [first]]: Action) =>
    name === 'drawImage' ? first : asFields(first).source;
  const sources = [...new Set(actions.map(sourceOf))].filter(
    (source) => typeof source === 'string',
  );
  const loading = sources.map(
    async (source) => [source, await loadBitmap(source).catch(() => undefined)] as const,
  );
  const bitmaps = new Map<unknown, ImageBitmap | undefined>(await Promise.all(loading));
  const context = contextOf(canvas);

  if (!keep) context.reset();

  context.setTransform(scale, 0, 0, scale, 0, 0);

  for (const action of actions) {
    try {
      perform(context, action, scale, bitmaps.get(sourceOf(action)));
    } catch (error) {
      reportError(new Error(`CanvasContext.${action[0]}: ${asFields(error).message}`));
    }
  }
}

function perform(
  context: OffscreenCanvasRenderingContext2D,
  [name, args]: Action,
  scale: number,
  bitmap?: ImageBitmap,
) {
  const target = asFields(context);
  const call = (...values: unknown[]) => (target[name] as Callback).apply(context, values);

  if (name === 'drawImage') {
    if (bitmap) call(bitmap, ...args.slice(1));
  } else if (name === 'setTransform') {
    call(...args.map((value) => Number(value) * scale));
  } else if (name === 'setLineDash') {
    call(args[0] ?? []);
    context.lineDashOffset = Number(args[1] ?? 0);
  } else if (methods.includes(name)) {
    call(...args);
  } else if (bitmap) {
    target[name] = context.createPattern(bitmap, asText(asFields(args[0]).repetition));
  } else if (properties.includes(name)) {
    target[name] = args[0] === 'normal' && name === 'textBaseline' ? 'alphabetic' : args[0];
  }
}
