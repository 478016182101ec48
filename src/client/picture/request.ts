/** Has a worker make a picture. A page that is opened from a folder may have none, and a server's policy may forbid it. */
import { lazily } from '../../common/lazily.ts';
import { href, IS_PORTABLE } from '../../components/href.ts';
import type { Picture, PictureOrder } from '../../picture/make-picture.ts';
import { ROOM } from '../../picture/size.ts';
import { loadJobAccesses, loadRelease } from '../data.ts';
import type { WorkerAnswer, WorkerOrder } from './worker.ts';

const startWorker = lazily(() => {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  const failure = new Promise<never>((_, reject) => {
    worker.onerror = reject;
  });
  return { worker, failure };
});

async function inWorker(order: PictureOrder): Promise<WorkerAnswer> {
  const { worker, failure } = startWorker();
  const { port1, port2 } = new MessageChannel();
  worker.postMessage({ order, root: href('') } satisfies WorkerOrder, [port2]);
  const answer = new Promise<MessageEvent<WorkerAnswer>>((resolve) => (port1.onmessage = resolve));
  return (await Promise.race([failure, answer])).data;
}

async function inPage(order: PictureOrder): Promise<Picture> {
  const { makePicture } = await import('../../picture/make-picture.ts');
  return makePicture(order, { loadRelease, loadJobAccesses }, ROOM.inPage);
}

/** Undefined if it could not be loaded. */
export async function requestPicture(order: PictureOrder): Promise<Picture | undefined> {
  const answer = IS_PORTABLE ? undefined : await inWorker(order).catch(() => undefined);
  return answer ? answer.picture : inPage(order).catch(() => undefined);
}
