export type Flavours = Record<string, string>;

/** The old command works on a plain-HTTP intranet, where `navigator.clipboard` does not exist. */
function copyByCommand(flavours: Flavours): boolean {
  const focused = document.activeElement as HTMLElement | null;
  const field = Object.assign(document.createElement('textarea'), {
    className: 'unseen',
    value: flavours['text/plain'],
  });
  field.addEventListener('copy', (event) => {
    for (const [type, text] of Object.entries(flavours)) event.clipboardData?.setData(type, text);
    event.preventDefault();
  });
  (focused?.parentElement ?? document.body).append(field);
  field.select();
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- nothing replaces it outside HTTPS
  const copied = document.execCommand('copy');
  focused?.focus({ preventScroll: true });
  field.remove();
  return copied;
}

/** Puts text on the clipboard in one or more media types, and returns whether that worked. */
export async function copy(flavours: Flavours): Promise<boolean> {
  try {
    if (!flavours['text/html']) await navigator.clipboard.writeText(flavours['text/plain'] ?? '');
    else {
      const blobs = Object.entries(flavours).map(
        ([type, text]) => [type, new Blob([text], { type })] as const,
      );
      await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
    }
    return true;
  } catch {
    return copyByCommand(flavours);
  }
}
