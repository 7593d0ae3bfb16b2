/** The build makes these from the sources in `../viewer/`. */
export declare const SCRIPT: string;
export declare const STYLE: string;
