import { getTranslations } from 'next-intl/server';
import { PhonePreview } from '@/components/publishing/simulator/phone-preview';

export async function generateMetadata() {
  return { title: (await getTranslations('simulator'))('preview') };
}

export default async function Page({ params }: { params: Promise<{ appid: string }> }) {
  return <PhonePreview appid={(await params).appid} />;
}
