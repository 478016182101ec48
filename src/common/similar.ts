/** Whether one character is added, dropped or changed, or two neighbours are swapped. */
export function isOneEditApart(a: string, b: string): boolean {
  if (a === b || Math.abs(a.length - b.length) > 1) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  const restMatches = (skipA: number, skipB: number): boolean => a.slice(at + skipA) === b.slice(at + skipB);
  if (a.length !== b.length) return a.length > b.length ? restMatches(1, 0) : restMatches(0, 1);
  return restMatches(1, 1) || (a[at] === b[at + 1] && a[at + 1] === b[at] && restMatches(2, 2));
}

/** Mainframe wildcards: `*` is any run of characters, and `%` or `?` is one. Never backtracks further than one star. */
export function matchesWildcard(pattern: string, name: string): boolean {
  let inPattern = 0;
  let inName = 0;
  let star = -1;
  let resume = 0;
  while (inName < name.length) {
    const wanted = pattern[inPattern];
    if (wanted === '*') {
      star = inPattern++;
      resume = inName;
    } else if (wanted === name[inName] || wanted === '%' || wanted === '?') {
      inPattern++;
      inName++;
    } else if (star < 0) return false;
    else {
      inPattern = star + 1;
      inName = ++resume;
    }
  }
  while (pattern[inPattern] === '*') inPattern++;
  return inPattern === pattern.length;
}
