/** MHTML: a page and its parts in one mail message, as a wiki's "Export to Word" and a browser's "single file" are. */
import PostalMime from 'postal-mime';
import { unreadPart, type Doubt } from '../document.ts';

/** Pictures are told where the page shows them, and the others hold no text of the page's. */
const PART_OF_THE_PAGE = /^(?:image|font)\/|css|xml|javascript|officetheme|x-mso|octet-stream/;

/** Undefined if the message holds no page. */
export async function unpackMhtml(bytes: Uint8Array): Promise<{ html: string; doubts: Doubt[] } | undefined> {
  const message = await PostalMime.parse(bytes, { attachmentEncoding: 'utf8' }).catch(() => undefined);
  if (!message?.html) return undefined;
  const { html, attachments } = message;
  const styles = attachments.flatMap(({ mimeType, content }) =>
    mimeType === 'text/css' && typeof content === 'string'
      ? [`<style>${content.replace(/\s+/g, ' ')}</style>`]
      : [],
  );
  const hasOthers = attachments.some(
    ({ mimeType, disposition }) => disposition === 'attachment' || !PART_OF_THE_PAGE.test(mimeType),
  );
  return { html: html + styles.join(''), doubts: hasOthers ? [unreadPart('An attached file', 1)] : [] };
}
