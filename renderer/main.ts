import '@fontsource-variable/inter/wght.css'
import '@fontsource-variable/jetbrains-mono/wght.css'
import './styles/theme.css'
import './styles/controls.css'
import './styles/layout.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import App from './App.vue'
import { useBench } from './stores/bench'

const app = createApp(App).use(createPinia())
void useBench()
  .load()
  .then(() => app.mount('#app'))
