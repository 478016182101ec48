/** Puts the page's whole address on a printed page. A build knows the host only if it is given `--site`. */
const address = document.querySelector('.printed span');
const update = (): void => address?.replaceChildren(location.href);
update();
addEventListener('beforeprint', update);
