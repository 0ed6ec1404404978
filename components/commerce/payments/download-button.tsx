import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';

type Props = { href: string; name?: string; children: ReactNode };

/** A plain link, since the router would take a file for a page. */
export function DownloadButton({ href, name, children }: Props) {
  return (
    <Button asChild>
      <a href={href} download={name ?? true}>
        <Download aria-hidden />
        {children}
      </a>
    </Button>
  );
}
