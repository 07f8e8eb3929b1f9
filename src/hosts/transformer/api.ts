/** TypeScript's `TransformerFactory<SourceFile>`, spelt without its types, so that it fits every version. */
export type TransformerFactory = (context: object) => <File>(file: File) => File
