/** How a comment speaks of a password or a key, in each language that column headings are read in. */
import { withoutAccents } from '../common/text.ts';

/** Patterns, for text in lower case without accents. */
interface SecretWords {
  /** These count inside a longer word too, as in `DB2PASSWORD` or `Zugangskennwort`. */
  stems: string;
  /** These count only as whole words. */
  words: string;
  /** A key may be a secret or a person's number, but is often harmless. So is a word for logging in. */
  keys: string;
}

const SECRET_WORDS: Record<string, SecretWords> = {
  english: {
    stems: 'pass[ -]?(?:word|wd|wrd|phrase|code)|pasword|pword|pwd|pswd|psswd|credential|sshpass',
    words: [
      '(?:[a-z0-9]{2,8})?pw|p/w|psw|pins?|secrets?|token|creds?',
      '(?:api|access|auth|private|master|licen[cs]e|enc|encryption|ssh)[ _-]?keys?',
      // `user/pass` and `FTPPASS: x`, but not `DISP=(NEW,PASS)` or `second pass: net pay`.
      '(?:user|id|uid) ?[/&] ?pass|(?:ftp|the|user) pass(?= is )',
      '(?!bypass|compass)(?<!(?:first|second|third|last|next|final|each|1st|2nd) )[a-z0-9]{0,12}pass(?= ?[:=])|[a-z0-9]{2,12}(?<!by|com)pass(?= is )',
    ].join('|'),
    keys: '(?:from|to|f|t)?keys?|log-?in|logon|sign-?on',
  },
  german: {
    stems: 'kenn?wo?e?rt|passwo?e?rt|geheim|zugangs(?:daten|code)|anmeldedaten',
    words: 'parole',
    keys: '[a-z]*schlue?ssel[a-z]*',
  },
  french: {
    stems: 'mots?[ -]?de[ -]?passe|secrete',
    words: 'mdp|identifiants|jetons?',
    keys: 'cle[sf]?|clefs',
  },
  // Clave is the usual word for a password too.
  spanish: { stems: 'contrasen|credencial', words: 'claves?|secret[oa]s?', keys: 'llaves?' },
  portuguese: { stems: 'palavras?[ -]passe|credenciais', words: 'senhas?|segredos?', keys: 'chaves?' },
  italian: { stems: 'parol[ae] (?:d.ordine|chiave)|credenzial', words: 'segret[oa]', keys: 'chiav[ei]' },
  dutch: { stems: 'wachtwoord|paswoord|toegangscode|inloggegevens', words: 'ww', keys: '[a-z]*sleutels?' },
  // キー is a key, but not in キーワード (keyword) or キーボード (keyboard).
  japanese: {
    stems: 'パスワ|パスフレーズ|パスコード|暗証|合言葉|認証情報|秘密',
    words: 'pw',
    keys: '鍵|キー(?!ワード|ボード)',
  },
};

const anyOf = (kind: keyof SecretWords): string =>
  Object.values(SECRET_WORDS)
    .map((language) => language[kind])
    .join('|');
/** Japanese has no gaps between words, so only Latin letters bound one. */
const whole = (words: string): string => `(?<![a-z](?=[a-z]))(?:${words})(?!(?<=[a-z])[a-z])`;
const PASSWORD = new RegExp(`${anyOf('stems')}|${whole(anyOf('words'))}`);
const KEY = new RegExp(whole(anyOf('keys')));

/** A box's stars become blanks. */
const fold = (text: string): string =>
  withoutAccents(text)
    .toLowerCase()
    .replaceAll('ß', 'ss')
    .replace(/[\s*]+/g, ' ');

export const speaksOfPassword = (text: string): boolean => PASSWORD.test(fold(text));

/** `sorted by the key`, `clé primaire`: the words around a record's key. */
const OF_A_RECORD =
  /sort|\btri\b|orden|ordin|prim[ae]|altern|second|foreign|unique|duplic|double|index|indice|ksds|vsam|\baix\b|record|sequenc|length|offset|\bpos(?:ition)?s?\b|ソート|主キー/;
/** `X7K2M9`, `4711`, `'JONES'`: what could be the key itself. */
const MAY_BE_VALUE = /\d{4}|\d[a-z]+\d|[a-z]\d+[a-z]{2}|(?<![a-z])['"]\w|key ?[(=]/;

export function speaksOfKey(text: string): boolean {
  const folded = fold(text);
  return KEY.test(folded) && (!OF_A_RECORD.test(folded) || MAY_BE_VALUE.test(folded));
}
