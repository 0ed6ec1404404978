import { asFields } from '@/runtime/shared/values';
import type { ApiGroup } from '../callbacks';
import { createExternalElementContext } from './external-elements';
import { createMapContext } from './maps';
import { IntersectionObserver, MediaQueryObserver } from './observers';
import { SelectorQuery } from './selector-query';

export const nodeApis: ApiGroup = {
  now: {
    createSelectorQuery: () => new SelectorQuery(),
    createExternalElementContext,
    createMapContext,
    createMediaQueryObserver: () => new MediaQueryObserver(),

    createIntersectionObserver: (scope: unknown, options: unknown) =>
      new IntersectionObserver(scope, asFields(options ?? (asFields(scope)._$ ? {} : scope))),
  },
};
