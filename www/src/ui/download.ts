// Handing a file to the user.

/** Saves `content` as a file called `name`. */
export function download(name: string, content: BlobPart, type = 'text/plain') {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  // Revoking at once cancels the download in some browsers.
  setTimeout(() => URL.revokeObjectURL(link.href), 30_000);
}

/** A title or file name without its extensions, made safe as the start of another file name. */
export function fileStem(title: string): string {
  const bare = title.replace(
    /(\.(xml|csp|col|b|wcsp|atoll|json|txt|csv|tsp|atsp|vrp|fjs|sm|rcp|dat|gz|bz2|xz|lzma))+$/i,
    '',
  );
  return bare.replace(/[^\p{L}\p{N}_.]+/gu, '-').replace(/^[-.]+|[-.]+$/g, '') || 'problem';
}
