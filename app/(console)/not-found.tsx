export { PageNotFound as default } from '@/components/ui/page-problems';
export { generateMetadata } from '../not-found';
