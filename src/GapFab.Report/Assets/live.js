// Follows `gapfab watch`: see LiveReport.cs.
(() => {
  const banner = document.getElementById("live");
  let interval = 500;
  window.gapfabLive = ({ build, message, failed, watching }) => {
    if (build > Number(banner.dataset.build)) {
      dispatchEvent(new Event("gapfab-reload"));
      location.reload();
    }
    banner.textContent = message;
    banner.className = failed ? "bad" : "plain";
    banner.hidden = !message;
    interval = watching ? 500 : 3000;
  };
  (function ask() {
    const script = Object.assign(document.createElement("script"), { src: `${banner.dataset.file}?${Date.now()}` });
    script.onload = script.onerror = () => {
      script.remove();
      setTimeout(ask, interval);
    };
    document.head.append(script);
  })();
})();
