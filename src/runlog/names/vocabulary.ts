import { isCommonWord, isPlaceholder, isPrefixWord } from '../../read/words.ts';

export const LONGEST_NAME = 8;

/** The name that a word spells, less any quotes, `DSN=` or full stop around it. */
export function nameOf(word: string): string | undefined {
  if (/^[A-Z][A-Z0-9]*$/.test(word)) return word;
  const bare = word.replace(/^(?:dsn(?:ame)?=)?['"‘“]?/i, '').replace(/['"’”]?\.?$/, '');
  const valid = /^&{0,2}[\p{L}\p{N}#$@][\p{L}\p{N}#$@&._-]*$/u.test(bare) && /[\p{L}#$@]/u.test(bare);
  return valid ? bare.toUpperCase() : undefined;
}

/** Stands between names and is none: a bullet, a dash, `&`. */
export function isFiller(word: string): boolean {
  return /^(?:[&+/•·|]|and)$/i.test(word) || isPlaceholder(word);
}

/** Prose even when it stands alone in capitals. */
const VAGUE = /^(?:reports?|various|files|datasets|listings|tbd|unknown|same|etc|ditto|db2:)\.?$/i;

/** What people put in brackets after a name, other than members. */
const REMARK =
  /^(?:vsam|ksds|esds|rrds|gdg|pds|i-o|read|write|update|input|output|optional|sorted|tape|dummy|empty|copy)$/i;

/** An ordinary word that is not in capitals, where a name would be. */
function isLowerCaseWord(word: string, capitals: boolean): boolean {
  return /^\p{L}+$/u.test(word) && /\p{Ll}/u.test(word) && word.length > (capitals ? 4 : LONGEST_NAME);
}

/**
 * Whether words that stand together are English rather than names. `marked` says that a mark or a
 * bracket follows the last one, and `capitals` that the log writes its names in capitals.
 */
export function isProse(words: string[], marked: boolean, capitals: boolean): boolean {
  const [only] = words;
  if (words.length === 1 && only !== undefined) {
    if (!nameOf(only)) return !isFiller(only);
    return (
      !marked &&
      (VAGUE.test(only) ||
        isLowerCaseWord(only, false) ||
        (capitals && /[a-z]/.test(only) && isCommonWord(only)))
    );
  }
  return words.some((word, index) => {
    const last = index === words.length - 1;
    if (isFiller(word)) return index > 0 && isPrefixWord(words[index - 1] ?? '');
    if (isPrefixWord(word)) return last && !marked && /^r/i.test(word) && !/\d/.test(words[index - 1] ?? '');
    if (!nameOf(word)) return true;
    if (last && marked) return /[a-z]/.test(word) && isCommonWord(word);
    return (isCommonWord(word) && word !== 'A') || isLowerCaseWord(word, capitals);
  });
}

/** Whether the words in brackets after a name are a remark rather than members. */
export function isRemark(words: string[], spaced: boolean, capitals: boolean): boolean {
  if (words.length === 0 || words.some((word) => !nameOf(word))) return true;
  if (!spaced && words.length === 1) return false;
  return words.some(
    (word) => REMARK.test(word) || (isCommonWord(word) && word !== 'A') || isLowerCaseWord(word, capitals),
  );
}
