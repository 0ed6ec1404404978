import { asFields, type Fields, kebabCase } from '@/runtime/shared/values';
import type { ApiGroup } from '../callbacks';

const styles = ['opacity', 'backgroundColor', 'width', 'height', 'top', 'left', 'bottom', 'right'];

const transforms =
  `matrix matrix3d rotate rotate3d rotateX rotateY rotateZ scale scale3d scaleX scaleY
  scaleZ skew skewX skewY translate translate3d translateX translateY translateZ`.split(/\s+/);

function withUnit(name: string, value: unknown, index: number): string {
  const isAngle = /^(rotate|skew)/.test(name) && (name !== 'rotate3d' || index === 3);
  const isLength = /^(translate|width|height|top|left|bottom|right)/.test(name);

  if (Number.isNaN(Number(value))) return String(value);

  return `${value}${isAngle ? 'deg' : ''}${isLength ? 'px' : ''}`;
}

/** Each step holds all that has been set so far, as the view plays it with one transition. */
function createAnimation(defaults: unknown): Fields {
  const style: Fields = {};
  const transform = new Map<string, string>();
  let actions: Fields[] = [];

  const animation: Fields = {
    step(overrides: unknown) {
      const options = {
        duration: 400,
        delay: 0,
        timingFunction: 'linear',
        ...asFields(defaults),
        ...asFields(overrides),
      };

      if (transform.size > 0) style.transform = [...transform.values()].join(' ');

      actions.push({ style: { ...style }, options });

      return animation;
    },

    export() {
      const exported = { actions };

      actions = [];

      return exported;
    },
  };

  for (const name of styles) {
    animation[name] = (value: unknown) => {
      style[kebabCase(name)] = withUnit(name, value, 0);

      return animation;
    };
  }

  for (const name of transforms) {
    animation[name] = (...values: unknown[]) => {
      transform.set(name, `${name}(${values.map((value, index) => withUnit(name, value, index))})`);

      return animation;
    };
  }

  return animation;
}

export const animationApis: ApiGroup = { now: { createAnimation } };
