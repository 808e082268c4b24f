// How the kernel names itself to Jupyter and in notebooks.

export const KERNEL_SPEC = { display_name: 'patrolab', language: 'typescript', name: 'patrolab' };

export const LANGUAGE_INFO = {
  codemirror_mode: 'typescript',
  file_extension: '.ts',
  mimetype: 'text/typescript',
  name: 'typescript',
  pygments_lexer: 'typescript',
  version: '5.9.3',
};
