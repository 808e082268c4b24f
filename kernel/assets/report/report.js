/* global document, window */
{
  const fold = document.getElementById('fold');
  const cells = document.querySelectorAll('details.code');
  if (fold && cells.length > 0) {
    fold.hidden = false;
    fold.addEventListener('click', () => {
      const folded = document.body.classList.toggle('folded');
      for (const cell of cells) cell.open = !folded;
      fold.textContent = folded ? 'Show code' : 'Hide code';
    });
  }

  // On a narrow screen the contents stand above the text, so they start folded.
  if (window.matchMedia('(max-width: 1099px)').matches) document.querySelector('.contents')?.removeAttribute('open');

  window.addEventListener('beforeprint', () => {
    for (const claims of document.querySelectorAll('details.claims')) claims.open = true;
  });

  window.addEventListener('message', ({ source, data }) => {
    for (const frame of document.querySelectorAll('iframe')) {
      if (frame.contentWindow === source && data?.height) frame.style.height = `${Math.min(data.height, 2000)}px`;
    }
  });
}
