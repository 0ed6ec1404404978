import { create, createButton, createDialog } from '@/runtime/shared/dom';
import { asList, asNumber, messageOf } from '@/runtime/shared/values';
import { showLayer } from '../dialogs';
import { words } from '../links';
import { viewportOf } from '../measure';
import { convertUnits } from '../units';
import type { ViewNode } from '../view-node';
import { type PickerMode, pickerMode } from './picker-modes';
import { regionMode } from './region-mode';
import { Wheel } from './wheel';
import { Widget } from './widget';

const sheetRowHeight = 44;

export class PickerWidget extends Widget {
  private redraw?: (indexes?: number[]) => void;
  private isOpen = false;

  override update(changed: Set<string>): void {
    if (changed.has('created')) this.actAs('button');

    // A program answers `columnchange` with new columns, while the sheet is open.
    if (!this.isRegion)
      this.redraw?.(changed.has('value') ? pickerMode(this.props).initial : undefined);
  }

  override async tap(): Promise<void> {
    if (this.isOpen) return;

    this.isOpen = true;

    try {
      await this.pick(this.isRegion ? await regionMode(this.props) : pickerMode(this.props));
    } catch (error) {
      this.node.emit('error', { errMsg: `picker:fail ${messageOf(error)}` });
    } finally {
      this.isOpen = false;
    }
  }

  override formValue(): unknown {
    return this.props.value ?? '';
  }

  private get isRegion(): boolean {
    return this.text('mode') === 'region';
  }

  private async pick(mode: PickerMode): Promise<void> {
    // The regions may have taken so long that the user has left the page.
    if (!this.element.isConnected || viewportOf(this.element).closest('[inert]')) return;

    const indexes = await showLayer<number[]>('bottom', (close) => this.buildSheet(mode, close));

    this.redraw = undefined;

    if (!indexes) return this.node.emit('cancel');
    if (mode.load) await mode.load(indexes);

    this.setModel('value', mode.value(indexes));
    this.node.emit('change', { value: this.props.value, ...mode.describe?.(indexes) });
  }

  private buildSheet(mode: PickerMode, close: (indexes: number[] | null) => void): Node {
    const columns = mode.columns(mode.initial).map((_labels, column) => {
      const rows = create('div', 'rows');
      const frame = create('div', 'wheel', rows);

      const wheel = new Wheel(
        frame,
        rows,
        () => sheetRowHeight,
        (value) => {
          const isKept = (other: number) => !mode.load || other <= column;

          this.redraw?.(chosen().map((index, other) => (isKept(other) ? index : 0)));
          // What fails here is asked for again when the user confirms.
          mode.load?.(chosen()).then(
            () => this.redraw?.(),
            () => {},
          );

          if (this.text('mode') === 'multiSelector')
            this.node.emit('columnchange', { column, value });
        },
      );

      return { rows, frame, wheel };
    });

    const chosen = (): number[] => columns.map(({ wheel }) => wheel.index);

    this.redraw = (indexes = chosen()) => {
      const labels = mode.columns(indexes);

      for (const [column, { rows, wheel }] of columns.entries()) {
        rows.replaceChildren(...(labels[column] ?? []).map((label) => create('div', '', label)));
        wheel.turnTo(indexes[column] ?? 0);
      }
    };

    this.redraw(mode.initial);

    const cancel = createButton('', words.cancel, () => close(null));
    const confirm = createButton('yes', words.ok, () => close(chosen()));
    const wheels = create('div', 'wheels', ...columns.map(({ frame }) => frame));

    return createDialog(
      'picker',
      this.text('headerText'),
      create('div', 'heading', cancel, this.text('headerText'), confirm),
      wheels,
    );
  }
}

export class PickerViewWidget extends Widget {
  override update(): void {
    for (const column of this.columns()) column.update();
  }

  override formValue(): number[] {
    return this.columns().map(({ wheel }) => wheel.index);
  }

  indexOf(column: PickerColumnWidget): number {
    return asNumber(asList(this.props.value)[this.columns().indexOf(column)]);
  }

  announce(): void {
    this.node.emit('pickstart');
    this.setModel('value', this.formValue());
    this.node.emit('change', { value: this.formValue() });
    this.node.emit('pickend');
  }

  private columns(): PickerColumnWidget[] {
    return this.descendants('wx-picker-view-column');
  }
}

export class PickerColumnWidget extends Widget {
  readonly wheel: Wheel;
  private readonly indicator = create('div');
  private readonly mask = create('div');
  private readonly resizes = new ResizeObserver(() => this.update());

  constructor(node: ViewNode) {
    super(node);
    node.content = create('div', 'wx-picker-view-content');
    this.wheel = new Wheel(
      this.element,
      node.content,
      () => this.rowHeight(),
      () => this.view()?.announce(),
    );
    this.element.append(node.content, this.mask, this.indicator);
    this.resizes.observe(this.indicator);
  }

  override update(): void {
    const view = this.view();

    if (!view) return;

    for (const [part, element] of [
      ['indicator', this.indicator],
      ['mask', this.mask],
    ] as const) {
      element.className = `wx-picker-view-${part} ${view.node.props[`${part}Class`] ?? ''}`;
      element.style.cssText = convertUnits(String(view.node.props[`${part}Style`] ?? ''));
    }

    this.node.content.style.setProperty('--wx-row', `${this.rowHeight()}px`);
    this.wheel.turnTo(view.indexOf(this));
  }

  override destroy(): void {
    this.resizes.disconnect();
  }

  private view(): PickerViewWidget | undefined {
    return this.ancestor('wx-picker-view');
  }

  private rowHeight(): number {
    return this.indicator.offsetHeight || 34;
  }
}
