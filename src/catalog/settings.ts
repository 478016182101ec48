import type { PrivacySettings } from '../privacy/policy.ts';
import type { Correction, ReadOptions } from '../runlog/options.ts';

/** A setting that can stop matching remembers its line in runlog.yaml. */
interface Located {
  line: number;
}

export interface Silence extends Located {
  rule: string;
  release?: string;
  /** The step's anchor. */
  step?: string;
  name?: string;
  file?: string;
}

export interface TicketLink {
  pattern: RegExp;
  /** `{id}` stands for the match, `{1}` for its first group. */
  url: string;
}

export interface NavLink {
  label: string;
  url: string;
}

/** A file that runlog.yaml names, relative to itself. */
export interface NamedFile extends Located {
  path: string;
  /** For a picture, the page that has its `line`. */
  namedIn?: string;
}

export const IMAGE_FILE = /\.(?:svg|png|jpe?g|gif|webp)$/i;

/** runlog.yaml, checked and with its defaults. */
export interface Settings extends ReadOptions, PrivacySettings {
  title: string;
  description: string;
  site?: string;
  base?: string;
  logo?: NamedFile;
  accent?: string;
  stylesheet?: NamedFile;
  pages: NamedFile[];
  headerLinks: NavLink[];
  footerLinks: NavLink[];
  exclude: string[];
  /** The line of each. */
  excludeLines?: number[];
  programs?: RegExp;
  tickets: TicketLink[];
  glossary: ReadonlyMap<string, string>;
  glossaryLines?: ReadonlyMap<string, number>;
  corrections: (Correction & Located)[];
  aliases: ReadonlyMap<string, string>;
  aliasLines: ReadonlyMap<string, number>;
  silence: Silence[];
  symbols: ReadonlyMap<string, string>;
  maxReturnCode: number;
}

export const SETTINGS_FILE = 'runlog.yaml';

export const DEFAULT_SETTINGS: Settings = {
  title: 'Run log catalog',
  description: 'Releases, JCL members and datasets, as the run logs record them.',
  pages: [],
  headerLinks: [],
  footerLinks: [],
  exclude: [],
  tickets: [],
  glossary: new Map(),
  corrections: [],
  aliases: new Map(),
  aliasLines: new Map(),
  silence: [],
  symbols: new Map(),
  maxReturnCode: 4,
};
