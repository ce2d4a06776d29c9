// The part of JupyterLab that shows a cell's outputs: its renderers, its sanitiser and its widget manager.
import * as base from '@jupyter-widgets/base';
import * as controls from '@jupyter-widgets/controls';
import { KernelWidgetManager } from '@jupyter-widgets/jupyterlab-manager/lib/manager';
import { WidgetRenderer } from '@jupyter-widgets/jupyterlab-manager/lib/renderer';
import { MathJaxTypesetter } from '@jupyterlab/mathjax-extension';
import { OutputArea, OutputAreaModel } from '@jupyterlab/outputarea';
import { RenderMimeRegistry, standardRendererFactories } from '@jupyterlab/rendermime';
import { KernelConnection, KernelAPI, ServerConnection } from '@jupyterlab/services';
import { Widget } from '@lumino/widgets';
import '@jupyterlab/theme-light-extension/style/theme.css';
import '@jupyterlab/outputarea/style/index.js';
import '@jupyterlab/mathjax-extension/style/index.js';
import '@jupyter-widgets/controls/css/widgets-base.css';

const rendermime = new RenderMimeRegistry({
  initialFactories: standardRendererFactories,
  latexTypesetter: new MathJaxTypesetter(),
});

function addWidgets(kernel) {
  const manager = new KernelWidgetManager(kernel, rendermime);
  manager.register({ name: '@jupyter-widgets/base', version: '2.0.0', exports: base });
  manager.register({ name: '@jupyter-widgets/controls', version: '2.0.0', exports: controls });
  rendermime.addFactory({
    safe: false,
    mimeTypes: ['application/vnd.jupyter.widget-view+json'],
    createRenderer: options => new WidgetRenderer(options, manager),
  }, -10);
}

/** Connects to a running kernel if there is one, as a reloaded page does. */
window.connect = async ({ token, widgets }) => {
  const serverSettings = ServerConnection.makeSettings({ baseUrl: location.origin, token, appendToken: true });
  const [running] = await KernelAPI.listRunning(serverSettings);
  const model = running ?? await KernelAPI.startNew({ name: 'nadir' }, serverSettings);
  window.kernel = new KernelConnection({ model, serverSettings });
  await window.kernel.info;
  if (widgets) addWidgets(window.kernel);
};

function outputArea(options) {
  const area = new OutputArea({ model: new OutputAreaModel(options), rendermime });
  Widget.attach(area, document.body);
  return area;
}

/** Runs a cell, and returns its outputs as a notebook would save them. */
window.run = async code => {
  const area = outputArea({ trusted: true });
  area.future = window.kernel.requestExecute({ code }, false);
  await area.future.done;
  return area.model.toJSON();
};

window.show = (values, trusted) => void outputArea({ values, trusted });
