import type { ShowFeedback } from '@/runtime/container/program-window';
import { create } from '@/runtime/shared/dom';
import { feedbackSheet } from './feedback-sheet';

declare const STOREFRONT_STYLES: string;

/** The storefront's sheet over a running program, which can neither read nor fill it. */
export const showFeedback: ShowFeedback = (over, name, parts) => {
  const holder = over.appendChild(create('div'));
  const sheet = feedbackSheet(name, parts);

  holder.attachShadow({ mode: 'open' }).append(create('style', '', STOREFRONT_STYLES), sheet);
  sheet.addEventListener('close', () => holder.remove());
  sheet.showModal();

  return sheet;
};
