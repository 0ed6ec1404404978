import { asFields, asList, asNumber, asText, type Fields } from '@/runtime/shared/values';
import { convertUnits } from './units';
import type { ViewNode } from './view-node';

const timers = new WeakMap<ViewNode, ReturnType<typeof setTimeout>>();
const transforms = /^(matrix|rotate|scale|skew|translate)/;

/** Plays the steps of `wx.createAnimation`, one transition each. */
export function playAnimation(
  node: ViewNode,
  steps = asList(asFields(node.props.animation).actions),
): void {
  const [step, ...rest] = steps;

  clearTimeout(timers.get(node));

  if (!step) return;

  const { style, options } = asFields(step);
  const { duration, delay, timingFunction, transformOrigin } = asFields(options);

  // A transition needs a style to start from.
  node.element.getBoundingClientRect();
  node.setOwnStyle(
    'transition',
    `all ${asNumber(duration)}ms ${timingFunction} ${asNumber(delay)}ms`,
  );
  node.setOwnStyle('transform-origin', asText(transformOrigin));

  for (const [name, value] of Object.entries(asFields(style)))
    node.setOwnStyle(name, asText(value));

  timers.set(
    node,
    setTimeout(() => playAnimation(node, rest), asNumber(duration) + asNumber(delay)),
  );
}

/** `this.animate`. The last frame stays until `clearAnimation`. */
export async function animate(
  { element }: ViewNode,
  { keyframes, duration }: Fields,
): Promise<void> {
  const frames = asList(keyframes).map((frame) => toKeyframe(asFields(frame)));

  // It rejects when it is cleared before its end.
  await element
    .animate(frames, { duration: asNumber(duration), fill: 'forwards' })
    .finished.catch(() => {});
}

export function clearAnimation({ element }: ViewNode): void {
  for (const animation of element.getAnimations()) {
    if (animation.constructor === Animation) animation.cancel();
  }
}

function toKeyframe({ ease, offset, ...properties }: Fields): Keyframe {
  const frame: Keyframe = {
    easing: asText(ease, 'linear'),
    offset: offset === undefined ? null : asNumber(offset),
  };

  for (const [name, value] of Object.entries(properties)) {
    const unit = /^(rotate|skew)/.test(name)
      ? 'deg'
      : /^(translate|width|height|top|left|right|bottom)/.test(name)
        ? 'px'
        : '';
    const parts = [value]
      .flat()
      .map((part) => (typeof part === 'number' ? part + unit : convertUnits(asText(part))));

    if (transforms.test(name)) frame.transform = `${frame.transform ?? ''} ${name}(${parts})`;
    else frame[name] = parts.join(' ');
  }

  return frame;
}
