import { component } from 'glass-easel-miniprogram-adapter';
import { asFields, type Fields } from '@/runtime/shared/values';
import type { Instance } from '../engine/mount';
import { defineGlobal } from '../lock-down';
import { equipOnce } from './bindings';
import { dialect } from './hooks';

export function installDlt(api: Fields): void {
  defineGlobal('dlt', { ...api });
  Object.assign(component.ComponentCaller.prototype, { triggerEvent });
  Object.assign(dialect, { equipRenderer: equipOnce, describeEvent });
}

function triggerEvent(this: Instance, name: string, detail: unknown, options: unknown): void {
  this._$.triggerEvent(name, detail, { ...asFields(options), extraFields: { isTriggered: true } });
}

/** A component's event is its detail. An object also has the fields that WeChat's event has. */
function describeEvent({ isTriggered, ...event }: Fields): unknown {
  const { detail } = event;

  if (!isTriggered) return event;

  return typeof detail === 'object' && !Array.isArray(detail) ? { ...event, ...detail } : detail;
}
