/** `<Image>` shows the file as it is. Astro resizes pictures in a step of its own, which `runlog build` does not have. */
import type { ExternalImageService } from 'astro';

const service: ExternalImageService = {
  getURL: ({ src }) => (typeof src === 'string' ? src : src.src),
  getHTMLAttributes: ({ src, format, quality, ...attributes }) => attributes,
};

export default service;
