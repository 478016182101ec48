/** The built-in column headings. Words are in lower case without accents or spaces, and a plural `s` is implied. */

export interface HeadingWords {
  step: string;
  /** Says by itself that the column holds JCL. */
  jcl: string;
  /** Holds JCL only where something else says so. */
  member: string;
  /** Holds job numbers or job names; the values tell which. */
  job: string;
  program: string;
  inputs: string;
  outputs: string;
  notes: string;
  /** The words below only qualify one of those above: `Job no`, `Program name`, `Input files`, `Key inputs`. */
  number: string;
  name: string;
  data: string;
  adjective: string;
  /** Stands between two words: the `de` of `Fichiers de sortie`. */
  link: string;
  /** Headings of other tables, by which their headers are told from rows. */
  other: string;
}

export const HEADING_WORDS: Record<string, HeadingWords> = {
  english: {
    step: 'run step seq sequence order runorder runstep jobstep jclstep procstep test item',
    jcl: 'jcl jcljob jobjcl jclmember jclproc jclprocedure jclscript jcltemplate jclsample jobmember jobname batchjob proc',
    member: 'member procedure',
    job: 'job jesjob jes2job',
    program: 'program pgm prog utility',
    inputs: 'input read consume',
    outputs: 'output write produce create',
    notes: 'note comment remark description desc purpose function summary whatitdoes action',
    number: 'no num nbr nr number # id',
    name: 'name file',
    data: 'dataset file dsn data table dd name report andreport source db2 vsam ims gdg tape database sequential flat',
    adjective:
      'key main primary major principal sample cobol batch supplied mainframe legacy business brief short current source original existing related associated calling other additional',
    link: '',
    other:
      'id name date status type owner team result severity priority version author value title time role defect issue by testedby contact phone room total count',
  },
  german: {
    step: 'schritt lauf reihenfolge ablauf',
    jcl: 'jclmitglied',
    member: 'mitglied prozedur element',
    job: 'auftrag',
    program: 'programm programme',
    inputs: 'eingabe eingaben eingangsdaten eingangsdatei eingangsdateien liest',
    outputs: 'ausgabe ausgaben ausgangsdaten ausgangsdatei ausgangsdateien schreibt',
    notes:
      'bemerkung bemerkungen anmerkung anmerkungen beschreibung hinweis hinweise kommentar zweck funktion aufgabe notizen',
    number: 'nummer',
    name: 'namen',
    data: 'datei dateien daten',
    adjective: 'lfd',
    link: '',
    other: 'datum typ wert verantwortlich',
  },
  french: {
    step: 'etape ordre',
    jcl: 'membrejcl',
    member: 'membre',
    job: 'travail traitement',
    program: 'programme',
    inputs: 'entree',
    outputs: 'sortie',
    notes: 'remarque commentaire objet objectif fonction libelle observation',
    number: 'n numero',
    name: 'nom',
    data: 'fichier donnee',
    adjective: '',
    link: 'de du d en',
    other: 'statut etat auteur valeur',
  },
  spanish: {
    step: 'paso orden secuencia',
    jcl: 'miembrojcl',
    member: 'miembro procedimiento',
    job: 'trabajo',
    program: 'programa utilidad',
    inputs: 'entrada',
    outputs: 'salida',
    notes: 'nota observaciones comentario descripcion proposito funcion objetivo',
    number: 'numero',
    name: 'nombre',
    data: 'archivo fichero dato',
    adjective: '',
    link: 'de del',
    other: 'fecha estado tipo autor valor',
  },
  portuguese: {
    step: 'passo etapa ordem',
    jcl: 'membrojcl',
    member: 'membro procedimento',
    job: 'trabalho',
    program: 'programa',
    inputs: 'entrada',
    outputs: 'saida',
    notes: 'observacao observacoes descricao finalidade funcao',
    number: 'numero',
    name: 'nome',
    data: 'arquivo ficheiro dado',
    adjective: '',
    link: 'de do da',
    other: 'situacao responsavel',
  },
  italian: {
    step: 'passo ordine',
    jcl: 'membrojcl',
    member: 'membro procedura',
    job: 'lavoro',
    program: 'programma programmi',
    inputs: 'ingresso ingressi',
    outputs: 'uscita uscite',
    notes: 'descrizione commento commenti scopo funzione osservazioni',
    number: 'numero',
    name: 'nome',
    data: 'archivio archivi dati',
    adjective: '',
    link: 'di del in',
    other: 'stato autore valore',
  },
  dutch: {
    step: 'stap volgorde',
    jcl: 'jobnaam',
    member: 'lid',
    job: 'taak',
    program: 'programma',
    inputs: 'invoer',
    outputs: 'uitvoer',
    notes: 'opmerking opmerkingen omschrijving beschrijving toelichting doel functie',
    number: 'nummer',
    name: 'naam',
    data: 'bestand bestanden gegeven',
    adjective: '',
    link: '',
    other: 'eigenaar waarde',
  },
  japanese: {
    step: 'ステップ 手順 順序 順番 項番 実行順',
    jcl: 'ジョブ名 jclメンバー jclメンバ jclファイル バッチジョブ',
    member: 'メンバー メンバ プロシージャ',
    job: 'ジョブ',
    program: 'プログラム ユーティリティ',
    inputs: '入力',
    outputs: '出力',
    notes: '備考 説明 目的 機能 概要 内容 処理内容 処理概要 注記',
    number: '番号',
    name: '名 名称',
    data: 'ファイル データ データセット 名',
    adjective: '主な 主要 実行 使用',
    link: '',
    other: '日付 状態 担当 名前 形式',
  },
};
