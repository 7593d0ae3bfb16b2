/** What a scene may ask for. Each is checked before the work that it would cost. */
export const LIMITS = {
  /** Of a scene file, and of all its CSV files together: bytes, or the characters of a string. */
  size: 8 * 2 ** 20,
  /** In characters. The YAML parser takes some hundred times that in memory. */
  yamlSize: 2 ** 20,
  /** Lists and objects within each other. */
  depth: 32,
  /** Numbers, texts, lists and objects, with each alias counted as all that it stands for. */
  values: 1_000_000,
  /** In all the CSV files of a scene, each counted as often as it is used. */
  csvLines: 200_000,
  /** These three are summed over the stages. A cut adds an object. */
  objects: 10_000,
  elements: 200_000,
  frames: 10_000_000,
  stages: 10_000,
  probes: 1_000,
} as const;
