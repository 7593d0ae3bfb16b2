export const FORMULATION_NAMES = [
  'all-angle',
  'point',
  'gauss-point',
  'mortar',
  'unbiased',
  'two-half-pass',
  'surface',
  'midplane',
] as const;
export const ENFORCEMENT_NAMES = ['penalty', 'lagrange', 'nitsche'] as const;
export const LAW_NAMES = ['linear', 'regularized', 'hertz', 'winkler'] as const;

export type FormulationName = (typeof FORMULATION_NAMES)[number];
export type EnforcementName = (typeof ENFORCEMENT_NAMES)[number];
export type LawName = (typeof LAW_NAMES)[number];

/** How two parts touch. What is left out is chosen from their materials and sections. */
export interface ContactSettings {
  readonly formulation?: FormulationName;
  readonly enforcement?: EnforcementName;
  readonly law?: LawName;
  readonly pointStiffness?: number;
  readonly lineStiffness?: number;
  readonly surfaceStiffness?: number;
  readonly regularization?: number;
  readonly friction?: number;
  readonly intervals?: number;
  readonly gaussPoints?: number;
  readonly multiplierOrder?: 0 | 1;
}

type Field = keyof ContactSettings;

/** A field that makes no sense beside another. */
interface Conflict {
  readonly field: Field;
  readonly other: Field;
  /** The reason, and the nearest combination that works. */
  readonly remedy: string;
}

const hasMultipliers = (name: FormulationName): boolean => name === 'mortar' || name === 'unbiased';

export function formulationOf(settings: ContactSettings): FormulationName {
  return settings.formulation ?? 'all-angle';
}

/** The formulations with a multiplier field are exact, as in their papers, unless a stiffness or a law is given. */
export function enforcementOf(settings: ContactSettings): EnforcementName {
  const compliant = lawOf(settings) ?? settings.lineStiffness ?? settings.pointStiffness;
  return settings.enforcement ?? (hasMultipliers(formulationOf(settings)) && !compliant ? 'lagrange' : 'penalty');
}

export function lawOf({ law, regularization, surfaceStiffness }: ContactSettings): LawName | undefined {
  return law ?? (regularization ? 'regularized' : surfaceStiffness ? 'winkler' : undefined);
}

export function findConflict(settings: ContactSettings): Conflict | undefined {
  const formulation = formulationOf(settings);
  const enforcement = enforcementOf(settings);
  const law = lawOf(settings);
  const lawField = settings.law ? 'law' : settings.regularization ? 'regularization' : 'surfaceStiffness';
  const rules: [boolean, Field, Field, string][] = [
    [
      enforcement === 'nitsche' && formulation === 'point',
      'enforcement',
      'formulation',
      "Nitsche's method needs a line load, which point contact has not: use formulation 'gauss-point', or enforcement 'lagrange'",
    ],
    [
      enforcement === 'nitsche' && formulation === 'two-half-pass',
      'enforcement',
      'formulation',
      "each pass would take its own beam's line load, and they would not balance: use formulation 'unbiased', or enforcement 'penalty'",
    ],
    [
      enforcement === 'nitsche' && formulation === 'midplane',
      'enforcement',
      'formulation',
      "Nitsche's method needs a line load, and facets carry a pressure: use enforcement 'lagrange', or formulation 'surface'",
    ],
    [
      enforcement === 'lagrange' && formulation === 'two-half-pass',
      'enforcement',
      'formulation',
      "the two passes would have two multipliers for one gap: use formulation 'unbiased', or enforcement 'penalty'",
    ],
    [
      enforcement === 'lagrange' && law !== undefined,
      lawField,
      'enforcement',
      "multipliers allow no penetration for a law to act on: leave it out, or use enforcement 'penalty'",
    ],
    [
      enforcement === 'nitsche' && law !== undefined && law !== 'linear',
      lawField,
      'enforcement',
      "Nitsche's method is linear in the gap: leave it out, or use enforcement 'penalty'",
    ],
    [
      law === 'hertz' && !['point', 'all-angle', 'surface'].includes(formulation),
      'law',
      'formulation',
      `Hertz's law is for points, and '${formulation}' has none: use law 'winkler', or formulation 'point'`,
    ],
    [
      settings.regularization !== undefined && law !== 'regularized',
      'regularization',
      'law',
      "only one law has it: leave it out, or use law 'regularized'",
    ],
    [
      settings.surfaceStiffness !== undefined && law !== 'winkler',
      'surfaceStiffness',
      lawField,
      "it is the modulus of Winkler's foundation: use law 'winkler', or give pointStiffness or lineStiffness",
    ],
    [
      settings.multiplierOrder !== undefined && !hasMultipliers(formulation),
      'multiplierOrder',
      'formulation',
      `'${formulation}' has no multiplier field: leave it out, or use formulation 'mortar'`,
    ],
    [
      formulation === 'point' && (settings.intervals ?? settings.gaussPoints) !== undefined,
      settings.intervals ? 'intervals' : 'gaussPoints',
      'formulation',
      "point contact integrates nothing: leave it out, or use formulation 'gauss-point'",
    ],
  ];
  const broken = rules.find(([applies]) => applies);
  return broken && { field: broken[1], other: broken[2], remedy: broken[3] };
}

/** A pair's own settings over the world's, less those of the world's that make no sense beside them. */
export function overlay(own: ContactSettings, world: ContactSettings): ContactSettings {
  const merged: Partial<Record<Field, unknown>> = { ...world };
  for (const field of Object.keys(own) as Field[]) merged[field] = own[field] ?? world[field];
  const isInherited = (field: Field): boolean => own[field] === undefined && merged[field] !== undefined;
  for (;;) {
    const conflict = findConflict(merged as ContactSettings);
    const inherited = conflict && [conflict.field, conflict.other].find(isInherited);
    if (!inherited) return merged as ContactSettings;
    merged[inherited] = undefined;
  }
}
