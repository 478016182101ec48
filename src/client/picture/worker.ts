/** Makes pictures off the page's thread. It has no document, so each message says where the catalog is. */
import { makePicture, type Picture, type PictureOrder } from '../../picture/make-picture.ts';
import { ROOM } from '../../picture/size.ts';
import { fetchJson, loadersFor } from '../loaders.ts';

export interface WorkerOrder {
  order: PictureOrder;
  root: string;
}

/** It has no picture if the data could not be loaded. */
export interface WorkerAnswer {
  picture?: Picture;
}

addEventListener('message', ({ data: { order, root }, ports: [port] }: MessageEvent<WorkerOrder>) => {
  void makePicture(
    order,
    loadersFor((path) => fetchJson(root + path)),
    ROOM.inWorker,
  )
    .catch(() => undefined)
    .then((picture) => port?.postMessage({ picture } satisfies WorkerAnswer));
});
