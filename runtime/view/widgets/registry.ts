import { type BuiltInTag, missingTags } from '@/runtime/shared/components';
import type { ViewNode } from '../view-node';
import { AdWidget } from './ad';
import { GroupWidget, SliderWidget, ToggleWidget } from './choices';
import { IconWidget, ImageWidget, MissingWidget, ProgressWidget, TextWidget } from './content';
import { ExternalElementWidget } from './external-element';
import { ButtonWidget, FormWidget, LabelWidget, NavigatorWidget } from './forms';
import { MapWidget } from './map';
import { MovableWidget } from './movable';
import {
  GridWidget,
  MatchMediaWidget,
  NavigationBarWidget,
  PageContainerWidget,
  PageMetaWidget,
  PortalWidget,
} from './page-parts';
import { PickerColumnWidget, PickerViewWidget, PickerWidget } from './pickers';
import { RichTextWidget } from './rich-text';
import { ScrollViewWidget } from './scroll-view';
import { CanvasWidget, PlayerWidget, WebViewWidget } from './surfaces';
import { SwiperItemWidget, SwiperWidget } from './swiper';
import { FieldWidget } from './text-fields';
import type { Widget } from './widget';

/** Null where the style sheet is all that a component needs. */
const widgets: Record<BuiltInTag, typeof Widget | null> = {
  view: null,
  text: TextWidget,
  span: null,
  image: ImageWidget,
  icon: IconWidget,
  progress: ProgressWidget,
  'rich-text': RichTextWidget,
  'cover-view': null,
  'cover-image': ImageWidget,
  'scroll-view': ScrollViewWidget,
  swiper: SwiperWidget,
  'swiper-item': SwiperItemWidget,
  'movable-area': null,
  'movable-view': MovableWidget,
  'match-media': MatchMediaWidget,
  'page-container': PageContainerWidget,
  'root-portal': PortalWidget,
  'list-view': null,
  'grid-view': GridWidget,
  'sticky-header': null,
  'sticky-section': null,
  button: ButtonWidget,
  checkbox: ToggleWidget,
  'checkbox-group': GroupWidget,
  radio: ToggleWidget,
  'radio-group': GroupWidget,
  switch: ToggleWidget,
  slider: SliderWidget,
  input: FieldWidget,
  textarea: FieldWidget,
  label: LabelWidget,
  form: FormWidget,
  picker: PickerWidget,
  'picker-view': PickerViewWidget,
  'picker-view-column': PickerColumnWidget,
  navigator: NavigatorWidget,
  canvas: CanvasWidget,
  video: PlayerWidget,
  audio: PlayerWidget,
  'web-view': WebViewWidget,
  'external-element': ExternalElementWidget,
  map: MapWidget,
  ad: AdWidget,
  'ad-custom': AdWidget,
  'page-meta': PageMetaWidget,
  'navigation-bar': NavigationBarWidget,
};

const byTag = new Map([
  ...Object.entries(widgets),
  ...missingTags.map((tag) => [tag, MissingWidget] as const),
]);

export function isBuiltIn(tag: string): boolean {
  return byTag.has(tag);
}

export function createWidget(node: ViewNode): Widget | undefined {
  const Kind = byTag.get(node.tag);

  return Kind ? new Kind(node) : undefined;
}
