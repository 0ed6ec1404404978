// Next calls this as each move between pages begins.
export { noteMove as onRouterTransitionStart } from '@/components/ui/first-screen';
