'use client';

import type { ReactNode } from 'react';
import type { Program } from '@/components/tenancy/programs/use-program';
import type { Version } from '../version-state';
import { Findings } from './findings';
import { PackageAccess } from './package-access';
import { PackageSizes } from './package-sizes';

type Props = {
  program: Program;
  version: Version;
  /** More cards, below the findings. */
  children?: ReactNode;
};

/** What the checks learned of a version. */
export function VersionReport({ program, version: { findings, facts }, children }: Props) {
  const limits = program.superapp.sizeLimits;

  return (
    <div className="flex flex-col gap-6 xl:flex-row xl:items-start">
      <div className="flex min-w-0 flex-1 flex-col gap-6">
        <Findings appid={program.appid} findings={findings} />
        {children}
      </div>

      {facts && (
        <div className="flex shrink-0 flex-col gap-6 xl:w-96">
          <PackageAccess facts={facts} />
          {facts.packages.length > 0 && (
            <PackageSizes packages={facts.packages} kind={program.kind} limits={limits} />
          )}
        </div>
      )}
    </div>
  );
}
