import { mapType } from '@/runtime/shared/components';
import { asFields, asText, type Fields } from '@/runtime/shared/values';
import { ExternalElementWidget } from './external-element';

/** The superapp's map. Unlike an `external-element`, it needs no context to appear. */
export class MapWidget extends ExternalElementWidget {
  /** It is first laid out when it has been put in the page, and again after each return to it. */
  private readonly layouts = new ResizeObserver(() => {
    if (this.element.isConnected) this.operate('insert', {}).catch(() => {});
  });

  override update(changed: Set<string>): void {
    if (changed.has('created')) this.layouts.observe(this.element);

    super.update(changed);
  }

  override destroy(): void {
    this.layouts.disconnect();
    super.destroy();
  }

  /** Programs read `markerId` and `causedBy` from the event itself, as well as from its detail. */
  override receive({ type, detail }: Fields): void {
    const { markerId, causedBy, type: phase } = asFields(detail);
    const extra = type === 'regionchange' ? { causedBy, type: phase } : { markerId };

    this.node.emit(asText(type), detail, { extra });
  }

  protected override get type(): string {
    return mapType;
  }
}
