import type { Address } from '../archive/address.ts';
import type { Catalog } from '../catalog/catalog.ts';
import type { Settings } from '../catalog/settings.ts';
import { emitSite } from '../site/entries/site.ts';
import type { Collection } from '../site/schema.ts';
import { digest, rendererFingerprint } from './fingerprint.ts';
import { pageFile, type Manifest } from './manifest.ts';

/** A collection entry on its way to Astro, with its data as JSON. */
export type Entry = [collection: Collection, id: string, json: string];

export interface PlanSink {
  render: (entry: Entry) => void;
  write: (path: string, content: string) => void;
  /** Whether the published file can stand for one with this digest; if so, the sink takes it over. */
  reuse: (path: string, digest: string) => boolean;
}

export function rendererOf(settings: Settings, address: Address): string {
  return rendererFingerprint([settings.title, address.origin, address.base]);
}

/** Hands each page and file to the sink, unless the published site has it already. */
export function planSite(catalog: Catalog, settings: Settings, address: Address, manifest: Manifest, sink: PlanSink): void {
  emitSite(catalog, settings, address.origin && address.origin + address.base, (output) => {
    if ('path' in output) {
      const sum = (manifest.files[output.path] = digest(output.content));
      if (!sink.reuse(output.path, sum)) sink.write(output.path, output.content);
      return;
    }
    const json = JSON.stringify(output.data);
    if (output.collection === 'releases') manifest.anchors[output.id] = output.data.steps.map((step) => step.anchor).join(' ');
    if (output.collection !== 'site') {
      const sum = (manifest.files[pageFile(output.id)] = digest(json));
      if (sink.reuse(pageFile(output.id), sum)) return;
    }
    sink.render([output.collection, output.id, json]);
  });
}
