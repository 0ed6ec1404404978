import { builtInTags } from '@/runtime/shared/components';
import { session } from './session';

/** Objects that programs ask about by their class's name. */
const classes: Record<string, string> = {
  SelectorQuery: 'createSelectorQuery',
  NodesRef: 'createSelectorQuery',
  IntersectionObserver: 'createIntersectionObserver',
  CanvasContext: 'createCanvasContext',
  InnerAudioContext: 'createInnerAudioContext',
  VideoContext: 'createVideoContext',
  FileSystemManager: 'getFileSystemManager',
  UpdateManager: 'getUpdateManager',
};

const missingOptions =
  /^(picker\.mode\.region|grid-view\.type\.masonry|movable-view\.(inertia|friction)|video\.\S*danmu|setStorage\.object\.encrypt)/;

/** Answers for the API or component that the schema begins with, and for a button's abilities. */
export function canIUse(schema: string, working: Map<string, unknown>): boolean {
  const [name = '', part, option] = schema.split('.');

  if (missingOptions.test(schema)) return false;

  if (name === 'button' && part === 'open-type' && option) {
    const isServed = session.abilities.includes(option) || session.hostApis.includes(option);

    return isServed && !session.refusedApis.includes(option);
  }

  return working.has(classes[name] ?? name) || (builtInTags as readonly string[]).includes(name);
}
