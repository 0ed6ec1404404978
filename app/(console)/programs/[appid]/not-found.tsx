export { PageNotFound as default } from '@/components/ui/page-problems';
